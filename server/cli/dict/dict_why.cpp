#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "core/text/strings.h"
#include "server/base/json/json.h"
#include "server/cli/dict/dict_actions.h"
#include "server/cli/output/terminal.h"
#include "server/engine/words/explain.h"

namespace nearmiss {
namespace {

void AppendExplanation(const WordExplanation& explanation, DictFormat format, std::string& out) {
  const std::string_view verdict = explanation.verdict ? NameOf(*explanation.verdict) : "correct";
  std::vector<std::string> reasons;
  reasons.reserve(explanation.reasons.size());
  for (const Reason& reason : explanation.reasons)
    reasons.push_back(reason.weight ? absl::StrFormat("%+.1f %s", *reason.weight, reason.text)
                                    : reason.text);

  if (format == DictFormat::kJson) {
    return Json::Object({{"word", explanation.word},
                         {"verdict", verdict},
                         {"reasons", Json::Strings(reasons)},
                         {"suggestions", Json::Strings(explanation.suggestions)}})
        .AppendLine(out);
  }
  Painter().Append(explanation.verdict ? Style::kWrong : Style::kRight, explanation.word, out);
  out += Concat(": ", verdict);
  if (!explanation.suggestions.empty())
    out += Printable(" -> " + absl::StrJoin(explanation.suggestions, ", "));
  out += '\n';
  for (const std::string& reason : reasons) out += Concat("  ", Printable(reason), "\n");
}

}  // namespace

int PrintExplanations(const DictArguments& arguments) {
  if (arguments.words.empty()) return Fail(absl::InvalidArgumentError("name at least one word"));
  const CommandProject opened(arguments.language);
  const auto explanations = ExplainWords(opened.project, arguments.words, arguments.file);
  if (!explanations.ok()) return Fail(explanations.status());
  std::string out;
  for (const WordExplanation& explanation : *explanations)
    AppendExplanation(explanation, arguments.format, out);
  Print(out);
  return opened.exit_status;
}

}  // namespace nearmiss
