#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "core/text/strings.h"
#include "server/base/json/json.h"
#include "server/cli/dict/dict_actions.h"
#include "server/cli/output/terminal.h"
#include "server/engine/words/explain.h"

namespace nearmiss::cli {
namespace {

void AppendExplanation(const engine::WordExplanation& explanation, DictFormat format,
                       std::string& out) {
  const std::string_view verdict =
      explanation.verdict ? spelling::NameOf(*explanation.verdict) : "correct";
  std::vector<std::string> reasons;
  reasons.reserve(explanation.reasons.size());
  for (const spelling::Reason& reason : explanation.reasons)
    reasons.push_back(reason.weight ? absl::StrFormat("%+.1f %s", *reason.weight, reason.text)
                                    : reason.text);

  if (format == DictFormat::kJson) {
    return base::Json::Object({{"word", explanation.word},
                               {"verdict", verdict},
                               {"reasons", base::Json::Strings(reasons)},
                               {"suggestions", base::Json::Strings(explanation.suggestions)}})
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
  const auto explanations = engine::ExplainWords(opened.project, arguments.words, arguments.file);
  if (!explanations.ok()) return Fail(explanations.status());
  std::string out;
  for (const engine::WordExplanation& explanation : *explanations)
    AppendExplanation(explanation, arguments.format, out);
  Print(out);
  return opened.exit_status;
}

}  // namespace nearmiss::cli
