#include "clients/cli/script/syntax.h"

#include <nlohmann/json.hpp>
#include <optional>

#include "absl/strings/ascii.h"
#include "absl/strings/numbers.h"
#include "clients/cli/transport/errors.h"
#include "clients/cli/transport/frames.h"
#include "core/text/lines.h"
#include "core/text/strings.h"

namespace nearmiss::client {
namespace {

// Reads one argument, and expands its variables in the way that their surroundings need.
class ArgumentScanner {
 public:
  ArgumentScanner(std::string_view& rest, Variables variables)
      : rest_(rest),
        variables_(variables),
        is_bare_(std::string_view("\"{[").find(rest.front()) == std::string_view::npos) {}

  Argument Scan() {
    const bool is_quoted = rest_.front() == '"';
    do {
      if (rest_.empty()) throw CommandError(Concat("unclosed quote or bracket: ", Excerpt(text_)));
      if (!TakeVariable()) TakeCharacter();
    } while (is_bare_ ? !rest_.empty() && !absl::ascii_isspace(rest_.front())
                      : in_string_ || depth_ > 0);
    return {is_quoted ? ParseJson(text_).get<std::string>() : text_, is_quoted};
  }

 private:
  bool TakeVariable() {
    if (!rest_.starts_with("${")) return false;
    const std::size_t end = rest_.find_first_of("}$", 2);
    if (end == std::string_view::npos || rest_[end] != '}') return false;
    const std::optional<Json> value = variables_(std::string(rest_.substr(2, end - 2)));
    if (!value) return false;
    const std::string plain = value->is_string() ? value->get<std::string>() : Dump(*value);
    if (in_string_) {
      const std::string quoted = Dump(plain);
      text_.append(quoted, 1, quoted.size() - 2);
    } else {
      text_ += is_bare_ ? plain : Dump(*value);
    }
    rest_.remove_prefix(end + 1);
    return true;
  }

  void TakeCharacter() {
    const char first = rest_.front();
    const std::string_view taken = rest_.substr(0, in_string_ && first == '\\' ? 2 : 1);
    text_ += taken;
    rest_.remove_prefix(taken.size());
    if (is_bare_) return;
    if (first == '"') in_string_ = !in_string_;
    if (!in_string_ && (first == '{' || first == '[')) ++depth_;
    if (!in_string_ && (first == '}' || first == ']')) --depth_;
  }

  std::string_view& rest_;
  Variables variables_;
  bool is_bare_;
  bool in_string_ = false;
  std::size_t depth_ = 0;
  std::string text_;
};

std::optional<Position> ParsePosition(std::string_view text) {
  const std::size_t colon = text.find(':');
  std::size_t line = 0;
  std::size_t column = 0;
  if (colon == std::string_view::npos ||
      !absl::SimpleAtoi(AbslView(text.substr(0, colon)), &line) ||
      !absl::SimpleAtoi(AbslView(text.substr(colon + 1)), &column) || line == 0 || column == 0) {
    return std::nullopt;
  }
  return Position{line - 1, column - 1};
}

}  // namespace

std::vector<Statement> SplitStatements(std::string_view script) {
  constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";
  if (script.starts_with(kByteOrderMark)) script.remove_prefix(kByteOrderMark.size());
  std::vector<Statement> statements;
  std::size_t number = 0;
  ForEachLine(script, [&](Span span) {
    ++number;
    const std::string_view line = span.In(script);
    const std::size_t first = line.find_first_not_of(" \t");
    if (first == std::string_view::npos || line[first] == '#') return;
    if (first > 0 && !statements.empty()) {
      statements.back().text += Concat("\n", line);
    } else {
      statements.push_back({number, std::string(line)});
    }
  });
  return statements;
}

Json Argument::AsJson() const { return is_quoted ? Json(text) : ParseJson(text); }

std::size_t Argument::AsCount() const {
  std::size_t count = 0;
  if (!absl::SimpleAtoi(text, &count)) throw CommandError(Concat("'", text, "' is not a count"));
  return count;
}

Range Argument::AsPlace() const {
  const std::size_t dash = text.find('-');
  const std::optional<Position> start = ParsePosition(text.substr(0, dash));
  const std::optional<Position> end =
      dash == std::string::npos ? start : ParsePosition(text.substr(dash + 1));
  if (!start || !end || *end < *start) {
    throw CommandError(
        Concat("'", text, "' is not LINE:COLUMN or LINE:COLUMN-LINE:COLUMN, counted from 1"));
  }
  return {*start, *end};
}

std::vector<Argument> SplitArguments(std::string_view statement, Variables variables) {
  std::vector<Argument> arguments;
  while (true) {
    statement = StdView(absl::StripLeadingAsciiWhitespace(AbslView(statement)));
    if (statement.empty()) return arguments;
    arguments.push_back(ArgumentScanner(statement, variables).Scan());
  }
}

}  // namespace nearmiss::client
