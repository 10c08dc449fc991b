// --interactive.
#include <algorithm>
#include <optional>
#include <variant>

#include "absl/strings/numbers.h"
#include "core/text/strings.h"
#include "core/text/utf8.h"
#include "server/base/counted.h"
#include "server/cli/check/actions.h"
#include "server/cli/check/keyboard.h"
#include "server/cli/reports/report_text.h"
#include "server/engine/edits/review.h"

namespace nearmiss::cli {
namespace {

constexpr std::size_t kLinesAround = 2;
constexpr std::size_t kMostChoices = 9;

constexpr std::string_view kPrompt =
    "number to correct, [e]dit, [s]kip, [a]dd, [u]ndo, [q]uit, [?]: ";
constexpr std::string_view kHelp =
    "  1-9, y   take that correction, here and wherever else the word is reported and it is safe\n"
    "  e        type a correction\n"
    "  s, n     skip the word; so does Enter\n"
    "  a        add the word to the workspace's dictionary\n"
    "  u        undo the last answer\n"
    "  q        write what you have chosen, and quit\n"
    "  Ctrl-C   quit, and change nothing\n"
    "  ?        show this help\n";

// What the user wants instead of answering.
enum class Detour : std::uint8_t { kUndo, kQuit, kAbandon };
using Reply = std::variant<engine::Answer, Detour>;

PlacedReport PlaceOf(const engine::EditableText& text, const spelling::Report& report) {
  return ReportPlacer(text.input.path, *text.document.text).Place(report);
}

std::string Forecast(const engine::Question& question) {
  std::string text;
  if (question.changing_places > 1) {
    text = Concat("  Correcting it changes ",
                  base::PlacesInFiles(question.changing_places, question.changing_files), ".\n");
  }
  if (question.places_left > 0) {
    text += Concat("  ", base::Counted(question.places_left, "place"),
                   " would be left: ", Printable(question.why_left), ".\n");
  }
  return text;
}

void Show(const engine::Question& question, std::size_t left) {
  const Painter painter;
  const PlacedReport placed = PlaceOf(*question.text, question.report);
  std::string out = "\n";
  AppendHeadline(placed, base::Counted(left, "word") + " left", painter, out);
  AppendLinesAround(placed, *question.text->document.text, kLinesAround,
                    TerminalWidth(Stream::kOut), painter, out);
  const std::vector<std::string>& suggestions = question.report.suggestions;
  for (std::size_t i = 0; i < std::min(suggestions.size(), kMostChoices); ++i) {
    out += Concat("  ", i + 1, " ");
    AppendCorrection(placed.word, suggestions[i], painter, out);
  }
  Print(out + (suggestions.empty() ? "" : "\n") + Forecast(question));
}

Reply Ask(const engine::Question& question, Keyboard& keyboard) {
  using enum engine::Answer::Kind;
  const std::vector<std::string>& suggestions = question.report.suggestions;
  while (true) {
    const std::string key = keyboard.ReadKey(kPrompt).value_or("q");
    std::size_t number = 0;
    if (absl::SimpleAtoi(key == "y" ? "1" : key, &number) && number - 1 < suggestions.size())
      return engine::Answer{kReplace, suggestions[number - 1]};
    if (key.empty() || key == "s" || key == "n") return engine::Answer{kSkip};
    if (key == "a" && question.report.kind != spelling::ReportKind::kForbidden)
      return engine::Answer{kAccept};
    if (key == "u") return Detour::kUndo;
    if (key == "q") return Detour::kQuit;
    if (key == Keyboard::kInterrupt) return Detour::kAbandon;
    if (key != "e") {
      Print(key == "a" ? "  A forbidden word cannot be added.\n" : kHelp);
      continue;
    }
    const std::string typed = keyboard.ReadLine("replace with: ").value_or("");
    // An arrow key arrives as control characters.
    if (!IsValidUtf8(typed) || Printable(typed) != typed) {
      Print("  That holds control characters, so it was not taken.\n");
    } else if (!typed.empty()) {
      return engine::Answer{kReplace, typed};
    }
  }
}

std::vector<engine::Answer> AskAll(std::span<const engine::Question> questions) {
  std::vector<engine::Answer> answers;
  if (questions.empty()) return answers;
  Keyboard keyboard;
  while (answers.size() < questions.size()) {
    Show(questions[answers.size()], questions.size() - answers.size());
    const Reply reply = Ask(questions[answers.size()], keyboard);
    if (const auto* answer = std::get_if<engine::Answer>(&reply)) {
      answers.push_back(*answer);
    } else if (std::get<Detour>(reply) == Detour::kQuit) {
      break;
    } else if (std::get<Detour>(reply) == Detour::kAbandon) {
      return {};
    } else if (answers.empty()) {
      Print("  There is nothing to undo.\n");
    } else {
      answers.pop_back();
    }
  }
  return answers;
}

}  // namespace

bool AskAboutEachWord(CheckRun& run) {
  engine::Review review(run.check());
  run.EraseProgress();
  const engine::ReviewSummary summary = review.Finish(AskAll(review.questions()));
  const Painter painter;
  std::string out = review.questions().empty() ? "" : "\n";
  for (const auto& [text, report, why] : summary.left)
    AppendHeadline(PlaceOf(*text, report), "left: " + why, painter, out);
  Print(out);
  for (const absl::Status& refusal : summary.fixed.refusals) run.NoteRefusal(refusal);
  run.Note(Concat("fixed ", base::Counted(summary.fixed.fix_count, "word"), ", added ",
                  summary.added_count));
  return summary.are_reports_left;
}

}  // namespace nearmiss::cli
