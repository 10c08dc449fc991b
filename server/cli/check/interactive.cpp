// --interactive.
#include <algorithm>
#include <iostream>
#include <map>

#include "absl/strings/ascii.h"
#include "absl/strings/numbers.h"
#include "core/text/normalize.h"
#include "core/text/strings.h"
#include "server/cli/check/actions.h"
#include "server/cli/output/counted.h"
#include "server/cli/reports/report_printer.h"
#include "server/engine/edits/correction.h"
#include "server/engine/edits/fixing.h"

namespace nearmiss::cli {
namespace {

struct Decision {
  enum class Kind : std::uint8_t { kReplace, kSkip, kAccept, kQuit };

  Kind kind = Kind::kSkip;
  std::string replacement = {};
  bool is_for_all = false;  // It also holds for the same word from here on.
};

std::optional<std::string> ReadAnswer(std::string_view prompt) {
  Print(prompt);
  std::string line;
  if (!std::getline(std::cin, line)) return std::nullopt;
  return std::string(absl::StripAsciiWhitespace(line));
}

std::string_view WarningFor(spelling::Risk risk) {
  if (risk == spelling::Risk::kName) return "in a name, of which only this place would change";
  return risk == spelling::Risk::kString ? "in a string" : "";
}

void Show(const PlacedReport& placed) {
  const Painter painter;
  std::string out;
  AppendHeadline(placed, WarningFor(placed.report.risk), painter, out);
  AppendExcerpt(placed, TerminalWidth(Stream::kOut), painter, out);
  std::size_t number = 0;
  for (const std::string& suggestion : placed.report.suggestions) {
    out += Concat("  ", ++number, " ");
    AppendCorrection(placed.word, suggestion, painter, out);
  }
  Print(out + (number > 0 ? "\n" : ""));
}

Decision Ask(const PlacedReport& placed) {
  using enum Decision::Kind;
  Show(placed);
  const std::vector<std::string>& suggestions = placed.report.suggestions;
  while (true) {
    std::string answer =
        ReadAnswer("number to correct, [e]dit, [s]kip, [a]dd to dictionary, [q]uit (! for all): ")
            .value_or("q");
    const bool is_for_all = answer.ends_with('!');
    if (is_for_all) answer.pop_back();
    std::size_t number = 0;
    if (absl::SimpleAtoi(answer == "y" ? "1" : answer, &number) &&
        number - 1 < suggestions.size()) {
      return {kReplace, suggestions[number - 1], is_for_all};
    }
    if (answer.empty() || answer == "s" || answer == "n") return {kSkip, "", is_for_all};
    if (answer == "a") return {kAccept, "", true};
    if (answer == "q") return {kQuit};
    if (answer != "e") continue;
    const std::string typed = ReadAnswer("replace with: ").value_or("");
    if (!typed.empty()) return {kReplace, typed, is_for_all};
  }
}

class Interview {
 public:
  explicit Interview(CheckRun& run) : run_(run) {}

  // Returns whether reports remain.
  bool Run() {
    run_.check().ForEachFile([this](const engine::CheckedFile& file) { return GoThrough(file); });
    run_.Note(Concat("fixed ", Counted(fix_count_, "word"), ", added ", added_count_));
    return has_left_some_;
  }

 private:
  Decision Decide(const PlacedReport& placed) {
    const std::string key = NormalKey(placed.word);
    if (const auto earlier = for_all_.find(key); earlier != for_all_.end()) {
      Decision decision = earlier->second;
      decision.replacement = engine::InCaseOf(placed.word, decision.replacement);
      return decision;
    }
    Decision decision = Ask(placed);
    Print("\n");
    if (decision.is_for_all) {
      for_all_[key] = {decision.kind, spelling::WithoutCaseOf(placed.word, decision.replacement)};
    }
    return decision;
  }

  // Returns whether to go on. Each file is written when its last question is answered.
  bool GoThrough(const engine::CheckedFile& file) {
    run_.EraseProgress();
    ReportPlacer placer(file.input->path, file.text);
    std::vector<spelling::Fix> fixes;
    bool goes_on = true;
    for (const spelling::Report& report : file.reports) {
      const PlacedReport placed = placer.Place(report);
      const Decision decision = Decide(placed);
      if (decision.kind == Decision::Kind::kReplace) {
        fixes.push_back({report.span, decision.replacement});
      } else if (decision.kind == Decision::Kind::kAccept) {
        const std::string entry = spelling::ListEntryFor(placed.word);
        added_count_ += engine::AcceptWords(run_.check(), file.input->root, {&entry, 1});
      } else {
        has_left_some_ = true;
      }
      goes_on = decision.kind != Decision::Kind::kQuit;
      if (!goes_on) break;
    }
    const absl::Status status = fixes.empty() ? absl::OkStatus() : engine::WriteFixes(file, fixes);
    if (status.ok()) {
      fix_count_ += fixes.size();
    } else {
      run_.NoteRefusal(status);
      has_left_some_ = true;
    }
    return goes_on;
  }

  CheckRun& run_;
  std::map<std::string, Decision> for_all_;  // By NormalKey.
  std::size_t fix_count_ = 0;
  std::size_t added_count_ = 0;
  bool has_left_some_ = false;
};

}  // namespace

bool AskAboutEachReport(CheckRun& run) {
  engine::RemoveLeftoversOfFixes(run.check());
  return Interview(run).Run();
}

}  // namespace nearmiss::cli
