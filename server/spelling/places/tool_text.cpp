#include "server/spelling/places/tool_text.h"

#include <algorithm>

#include "core/text/normalize.h"
#include "core/text/words.h"
#include "dictionaries/languages.h"
#include "server/base/ascii.h"
#include "server/base/paths/paths.h"

namespace nearmiss::spelling {
namespace {

using base::ascii::IsListed;
using base::ascii::IsOneOf;

constexpr std::size_t kCommentReach = 200;

bool IsPackageList(std::string_view path, const syntax::FileType& type) {
  if (type.family != syntax::Family::kText && type.family != syntax::Family::kUnknown) return false;
  const std::string_view name = base::FileName(path);
  return base::FileName(base::ParentPath(path)) == "requirements" ||
         std::ranges::any_of(
             std::initializer_list<std::string_view>{"requirements", "constraints", "packages"},
             [&](std::string_view part) { return name.find(part) != std::string_view::npos; });
}

// What cgo compiles: the comments between `package` and `import "C"`.
Span GoPreambleOf(std::string_view text) {
  const std::size_t end = text.find("\nimport \"C\"");
  if (end == std::string_view::npos) return {};
  const std::size_t begin = text.rfind("\npackage ", end);
  return {begin == std::string_view::npos ? 0 : begin, end};
}

// Without the indent and the decoration of a block or documentation comment.
std::string_view BodyOf(std::string_view comment) {
  return base::ascii::TrimBlanks(
      comment.substr(base::ascii::SkipWhile(comment, 0, base::ascii::OneOf(" \t*/!#;"))));
}

bool StartsWithAny(std::string_view text, std::initializer_list<std::string_view> starts) {
  return std::ranges::any_of(starts, [&](std::string_view each) { return text.starts_with(each); });
}

int CountFunctionWords(std::string_view text) {
  int count = 0;
  for (WordSplitter splitter(text); const std::optional<Word> word = splitter.Next();) {
    count += static_cast<int>(
        !word->in_compound && word->span.size() > 1 &&
        dictionaries::Languages::ForIdentifiers().IsFunctionWord(NormalKey(word->span.In(text))));
  }
  return count;
}

// `touches_marker` if no space comes between the comment's marker and its body.
bool IsDirective(std::string_view body, bool touches_marker) {
  const std::string_view head = body.substr(0, body.find_first_of(" \t"));
  const std::string_view name = head.substr(0, head.find_first_of(":(["));
  if (IsListed(name, "todo fixme xxx note nb hack bug warning tbd")) return false;
  // FileCheck's lines, and the results and errors that tests of compilers expect.
  if (StartsWithAny(head, {"CHECK:", "CHECK-", "RUN:", "expected-", "=>", "~", "-*-", "eslint-",
                           "prettier-", "stylelint-"}) ||
      StartsWithAny(body, {"want \"", "want `", "ERROR \"", "$Expect"}))
    return true;
  // "+build", "+kubebuilder:validation", "go:generate", "rubocop:disable".
  if (head.starts_with('+') && base::ascii::IsLower(base::ascii::At(head, 1)) &&
      !head.ends_with('+') && CountFunctionWords(body) == 0)
    return true;
  if (base::ascii::IsLower(base::ascii::At(head, 0)) && base::ascii::At(head, name.size()) == ':' &&
      base::ascii::IsLower(base::ascii::At(head, name.size() + 1)))
    return true;
  // The rest look much like the start of a sentence, so they count only if none follows.
  if (CountFunctionWords(body.substr(head.size())) > 0) return false;
  const bool is_capitals = name.size() > 1 && std::ranges::none_of(name, base::ascii::IsLower);
  const std::size_t second_end = base::ascii::FindOrEnd(body, head.size() + 1, " ");
  const bool has_colon = head.ends_with(':') || body.substr(0, second_end).ends_with(':');
  const bool is_setting =
      has_colon && (base::ascii::IsLower(head.front()) ||
                    name.find_first_of("-_") != std::string_view::npos || head == "Provides:");
  const bool is_annotation =
      head.starts_with('@') &&
      !IsListed(head.substr(1),
                "author brief deprecated desc description details exception file fileoverview note "
                "param property remarks return returns since summary throws todo warning");
  return (touches_marker && (is_capitals || head.starts_with('$'))) || is_setting ||
         is_annotation || body.find(" --") != std::string_view::npos ||
         StartsWithAny(name, {"eslint", "NOLINT", "nolint", "noqa"}) ||
         (base::ascii::IsLower(base::ascii::At(head, 0)) &&
          IsListed(head,
                   "export exported extern global globals include import istanbul jshint line "
                   "noinspection pragma region shellcheck sys"));
}

bool LooksLikeCode(std::string_view body) {
  if (body.empty() || !IsOneOf(body.back(), ";{}")) return false;
  const bool has_operators = body.find_first_of("(=") != std::string_view::npos;
  // `if`, `for` and `this` are function words too.
  return body.back() == '{' ||
         (body.back() == ';' && CountFunctionWords(body) <= int{has_operators});
}

}  // namespace

ToolTextReader::ToolTextReader(std::string_view text, const syntax::FileType& type,
                               std::string_view path)
    : text_(text),
      type_(type),
      is_package_list_(IsPackageList(path, type)),
      go_preamble_(type.name() == "go" ? GoPreambleOf(text) : Span()) {}

void ToolTextReader::ReadLine(Span line, Span comment) {
  comment_ = comment;
  const std::string_view body = BodyOf(comment.In(text_).substr(0, kCommentReach));
  if (type_.name() == "go") {
    // An example's output is the last comment of its function, so it is indented.
    const bool is_inner_comment =
        base::ascii::IsBlank(base::ascii::At(text_, line.begin)) &&
        (comment.size() > 0 || base::ascii::TrimBlanks(line.In(text_)) == "//");
    is_in_output_ =
        is_inner_comment &&
        (is_in_output_ || StartsWithAny(body, {"Output:", "output:", "Unordered output:"}));
    return;
  }
  is_in_output_ = !body.empty() &&
                  (is_in_output_ || StartsWithAny(body, {">>> ", "iex>", "iex(", "irb(", "julia> ",
                                                         "In [", "ghci> ", "$ ", "Usage:"}));
}

std::string_view ToolTextReader::WhyForTools(syntax::Region region) const {
  const std::string_view comment = comment_.In(text_).substr(0, kCommentReach);
  if (is_in_output_) return "in an example, or its expected output";
  if (is_package_list_ && comment.find('#') == std::string_view::npos)
    return "an entry of a list of packages";
  if (go_preamble_.begin < comment_.begin && comment_.begin < go_preamble_.end)
    return "in a comment that cgo compiles";
  if (region != syntax::Region::kComment) return "";
  const std::string_view body = BodyOf(comment);
  if (IsDirective(body, !base::ascii::IsBlank(base::ascii::At(comment, 0))))
    return "in a comment that a tool may read";
  return LooksLikeCode(body) ? "in code that is commented out" : "";
}

}  // namespace nearmiss::spelling
