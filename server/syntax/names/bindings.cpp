#include "server/syntax/names/bindings.h"

#include <algorithm>

#include "core/text/lines.h"
#include "server/base/ascii.h"
#include "server/syntax/names/definitions.h"
#include "server/syntax/names/imports.h"

namespace nearmiss::syntax {
namespace {

using base::ascii::IsListed;

// A name in its line.
struct NameSite {
  NameSite(std::string_view whole_line, Span span)
      : line(whole_line),
        name(span),
        before(base::ascii::TrimBlanks(line.substr(0, span.begin))),
        after(base::ascii::TrimBlanks(line.substr(span.end))),
        is_indented(base::ascii::IsBlank(line.front())) {
    // The sigil of a variable of PHP or Perl.
    if (before.ends_with('$'))
      before = base::ascii::TrimBlanks(before.substr(0, before.size() - 1));
  }

  [[nodiscard]] std::string_view WordBefore() const {
    return before.substr(base::ascii::SkipBackWhile(before, before.size(), base::ascii::IsName));
  }
  [[nodiscard]] bool IsAssigned() const {
    return (after.starts_with('=') && !base::ascii::IsOneOf(base::ascii::At(after, 1), "=>~")) ||
           after.starts_with(":=") || after.starts_with("||=");
  }
  [[nodiscard]] bool IsMember() const {
    return (before.ends_with('.') && !before.ends_with("..")) || before.ends_with("->") ||
           before.ends_with("::");
  }
  [[nodiscard]] bool StartsItem() const {
    return before.empty() || base::ascii::IsOneOf(before.back(), "({,");
  }

  std::string_view line;
  Span name;
  std::string_view before;
  std::string_view after;
  bool is_indented;
};

bool HasTypesBeforeNames(const FileType& type) {
  return IsListed(type.name(), "c cpp objective-c csharp java groovy dart");
}

// `int name;`, `char *name =`, `List<T> name)`.
bool FollowsType(const NameSite& site) {
  if (!base::ascii::IsOneOf(base::ascii::At(site.after, 0), ";,=)([:") ||
      site.after.starts_with("==") || site.after.starts_with("::"))
    return false;
  const std::string_view raw = site.line.substr(0, site.name.begin);
  // `a * name` and `a > name` are expressions.
  if (raw.ends_with(" * ") || raw.ends_with(" & ") || raw.ends_with(" > ") ||
      raw.ends_with(" >> ") || site.before.ends_with("&&"))
    return false;
  const std::string_view type = site.before.substr(
      0, base::ascii::SkipBackWhile(site.before, site.before.size(), base::ascii::OneOf("*& \t")));
  if (type.ends_with('>') || type.ends_with("[]"))
    return raw.ends_with(' ') && !type.ends_with("->") && !type.ends_with("=>");
  const std::string_view word =
      type.substr(base::ascii::SkipBackWhile(type, type.size(), base::ascii::IsName));
  return !word.empty() && !site.line.starts_with("extern ") && !site.line.starts_with('#') &&
         !IsListed(
             word,
             "as assert await case class co_await co_return delete do else enum extends goto "
             "implements in instanceof is new not operator out ref return sizeof struct throw "
             "throws typename union using yield");
}

// Whether the name stands directly in the parentheses of a function that the line defines.
bool IsParameter(const NameSite& site, Span function) {
  if (function.end > site.name.begin) return false;
  const std::string_view between = Span{function.end, site.name.begin}.In(site.line);
  return base::ascii::TrimBlanks(between).starts_with('(') &&
         std::ranges::count(between, '(') == 1 &&
         between.find_first_of("){") == std::string_view::npos;
}

bool IsOverride(std::string_view line, std::string_view previous_line) {
  return line.find("override") != std::string_view::npos ||
         previous_line.find("@Override") != std::string_view::npos ||
         previous_line.find("@override") != std::string_view::npos ||
         previous_line.find("@impl") != std::string_view::npos;
}

// The nearest line above that is indented less.
std::string_view EnclosingLine(std::string_view text, Span line) {
  constexpr std::size_t kReach = std::size_t{32} << 10;
  const auto indent_of = [](std::string_view each) {
    return base::ascii::SkipWhile(each, 0, base::ascii::IsBlank);
  };
  const std::size_t indent = indent_of(line.In(text));
  std::string_view above = Span{line.begin - std::min(line.begin, kReach), line.begin}.In(text);
  while (indent > 0 && !above.empty()) {
    const Span span = LineAround(above, above.size() - 1);
    const std::string_view each = span.In(above);
    if (indent_of(each) < indent && base::ascii::IsAlpha(base::ascii::At(each, indent_of(each))))
      return each.substr(indent_of(each));
    above = above.substr(0, span.begin);
  }
  return "";
}

// Of a function that is defined directly in the block that `head` opens.
Binding FunctionBinding(std::string_view head, std::string_view name) {
  const auto has = [&](std::string_view part) { return head.find(part) != std::string_view::npos; };
  if (head.starts_with("impl") && has(" for ")) return Binding::kMemberUse;
  const bool has_base =
      has("class ") && (has("(") || has(" < ") || has(" extends ") || has(" implements "));
  return has_base && !name.starts_with("test") ? Binding::kMethod : Binding::kDefinition;
}

// `head` opens the block around the line.
bool IsInFunction(const NameSite& site, std::string_view head) {
  const bool is_in_statement =
      IsListed(head.substr(0, base::ascii::SkipWhile(head, 0, base::ascii::IsName)),
               "case default do else try");
  return site.before.find('(') != std::string_view::npos ||
         head.find('(') != std::string_view::npos || is_in_statement;
}

// Of a name that is given a value or declared as a variable.
std::optional<Binding> VariableBinding(const NameSite& site, const FileType& type) {
  const Binding variable =
      site.is_indented || site.before.find_first_of("({") != std::string_view::npos
          ? Binding::kLocal
          : Binding::kDefinition;
  const std::string_view word = site.WordBefore();
  if (IsListed(word, "let var val const mut my our local for as") && !site.after.starts_with('('))
    return word == "for" || word == "as" ? Binding::kLocal : variable;
  if (!site.IsAssigned()) return std::nullopt;
  if (site.before == "self." || site.before == "this." || site.before == "@" ||
      site.before == "$this->")
    return Binding::kDefinition;
  // An argument or an entry of a table that has a line to itself.
  const bool is_entry = site.after.ends_with(',') ||
                        (site.is_indented && base::ascii::At(site.line, site.name.end) == '=');
  // In these languages, a variable is declared before it is assigned.
  const bool needs_declaration =
      HasTypesBeforeNames(type) || IsListed(type.name(), "rust kotlin scala swift typescript");
  if (site.after.starts_with(":=")) return Binding::kLocal;
  if (site.before.empty() && !is_entry && !needs_declaration) return variable;
  return std::nullopt;
}

Binding KindOfUse(const NameSite& site, const FileType& type) {
  if (site.before.ends_with("super.") || site.before.ends_with("super().")) return Binding::kMethod;
  if (site.IsMember()) return Binding::kMemberUse;
  // Ruby's and Elixir's :symbol.
  if (base::ascii::At(site.line, site.name.begin - 1) == ':') return Binding::kMemberUse;
  if (!site.StartsItem()) return Binding::kUse;
  if (site.IsAssigned() && (!site.before.empty() || site.is_indented) && !site.after.ends_with(';'))
    return Binding::kArgumentName;
  if (site.after.starts_with(':') && !site.after.starts_with("::")) return Binding::kMemberUse;
  // `{ name }` is short for `{ name: name }`, also with one name on each line.
  const bool has_shorthand = IsListed(type.name(), "javascript typescript rust");
  const std::size_t open = site.before.find_last_of("{([");
  const bool may_be_in_braces = open == std::string_view::npos || site.before[open] == '{';
  return has_shorthand && may_be_in_braces &&
                 (site.after.empty() || base::ascii::IsOneOf(site.after.front(), ",}"))
             ? Binding::kMemberUse
             : Binding::kUse;
}

}  // namespace

bool IsProgram(const FileType& type) {
  return HasCode(type) &&
         !IsListed(
             type.name(),
             "conf css dockerfile gomod graphql ini json jsonc proto scss sql terraform toml");
}

BindingReader::BindingReader(std::string_view text, const FileType& type, std::string_view path)
    : text_(text),
      type_(type),
      may_define_(type.family == Family::kUnknown ? MayHoldDefinitions(path, type)
                                                  : IsProgram(type)) {}

bool BindingReader::IsImported(Span name) {
  if (!imports_) {
    imports_.emplace();
    ForEachImportedName(text_, type_, [&](Span each) { imports_->push_back(each); });
  }
  return std::ranges::binary_search(*imports_, name);
}

Binding BindingReader::BindingOf(Span line, Span name) {
  // What data and styles call a thing is up to whoever reads them.
  if (!may_define_) return Binding::kMemberUse;
  if (IsImported(name)) return Binding::kImport;
  if (line.size() > kMaxDefinitionLine) return Binding::kMemberUse;
  const NameSite site(line.In(text_), {name.begin - line.begin, name.end - line.begin});
  // Where the language is not known, `call name(x)` may as well be a use.
  const bool is_marked = type_.family != Family::kUnknown ||
                         IsListed(site.WordBefore(), "def fn func function proc sub subroutine");
  const Span defined = is_marked ? DefinedName(site.line).value_or(Span()) : Span();
  // The variables of a script may be settings for the programs that it runs.
  const bool may_be_setting = type_.has_bare_words && site.WordBefore() != "local";
  if (const std::optional<Binding> variable = VariableBinding(site, type_))
    return may_be_setting ? Binding::kMemberUse : *variable;

  const bool follows_type = HasTypesBeforeNames(type_) && FollowsType(site);
  const bool is_function = site.after.starts_with('(');
  if (defined == site.name || (follows_type && is_function) ||
      IsListed(site.WordBefore(), "def defp defmacro defmacrop defguard defun defn")) {
    const std::size_t from = line.begin - std::min(line.begin, kMaxDefinitionLine);
    const std::string_view above = Span{from, line.begin}.In(text_);
    const std::string_view previous =
        above.empty() ? above : LineAround(above, above.size() - 1).In(above);
    const bool is_foreign =
        IsOverride(site.line, previous) || (may_be_setting && site.IsAssigned());
    return is_foreign ? Binding::kMemberUse
                      : FunctionBinding(EnclosingLine(text_, line), name.In(text_));
  }
  if (defined.size() > 0 && IsParameter(site, defined) &&
      (follows_type ||
       (!HasTypesBeforeNames(type_) && (site.StartsItem() || site.before.ends_with('*')))))
    return Binding::kParameter;
  if (follows_type)
    return IsInFunction(site, EnclosingLine(text_, line)) ? Binding::kLocal : Binding::kDefinition;
  return KindOfUse(site, type_);
}

}  // namespace nearmiss::syntax
