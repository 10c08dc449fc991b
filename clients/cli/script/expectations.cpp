#include "clients/cli/script/expectations.h"

#include <nlohmann/json.hpp>

#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"
#include "clients/cli/transport/errors.h"
#include "core/text/strings.h"

namespace nearmiss::client {
namespace {

struct Comparison {
  bool holds;
  std::string expected;
  std::string actual;
};

std::string Aligned(const std::string& text) {
  return text.empty() ? "(nothing)" : absl::StrReplaceAll(text, {{"\n", "\n            "}});
}

Comparison CompareJson(Arguments arguments, const Json& result) {
  const std::string pointer = arguments.size() == 2 ? arguments[0].text : "";
  if (!pointer.empty() && !pointer.starts_with('/')) {
    throw CommandError(Concat("'", pointer, "' is not a JSON pointer such as /0/range"));
  }
  const Json pattern = arguments.back().AsJson();
  const Json& part = At(result, pointer);
  const bool is_absent = !result.contains(Json::json_pointer(pointer));
  return {Matches(part, pattern), Dump(pattern),
          is_absent ? Concat("no ", pointer, " in ", Dump(result)) : Dump(part)};
}

Comparison Compare(const std::string& keyword, Arguments expectation, const Outcome& outcome) {
  const std::string printed = absl::StrJoin(outcome.lines, "\n");
  const Arguments rest = expectation.subspan(1);
  const auto require = [](bool is_met, std::string_view usage) {
    if (!is_met) throw CommandError(Concat("usage: expect ", usage));
  };
  if (keyword == "nothing") {
    require(rest.empty(), "nothing");
    return {outcome.lines.empty(), "", printed};
  }
  if (keyword == "contains" || keyword == "lacks") {
    require(rest.size() == 1, keyword + " TEXT");
    const bool is_wanted = keyword == "contains";
    return {(printed.find(rest[0].text) != std::string::npos) == is_wanted,
            Concat(is_wanted ? "text with " : "text without ", Dump(rest[0].text)), printed};
  }
  if (keyword == "count") {
    require(rest.size() == 1, "count N");
    return {outcome.lines.size() == rest[0].AsCount(), Concat(rest[0].text, " lines"),
            Concat(outcome.lines.size(), " lines\n", printed)};
  }
  if (keyword == "json") {
    require(rest.size() == 1 || rest.size() == 2, "json [POINTER] PATTERN");
    return CompareJson(rest, outcome.result());
  }
  std::vector<std::string> lines;
  for (const Argument& line : expectation) lines.push_back(line.text);
  const std::string expected = absl::StrJoin(lines, "\n");
  return {expected == printed, expected, printed};
}

Comparison CompareError(Arguments code, const Outcome& outcome,
                        const std::optional<ErrorResponse>& error) {
  if (code.size() > 1) throw CommandError("usage: expect error [CODE]");
  return {error && (code.empty() || code[0].text == Concat(error->code())),
          code.empty() ? "an error" : Concat("error ", code[0].text), Dump(outcome.result())};
}

}  // namespace

Mismatch::Mismatch(const std::string& expected, const std::string& actual)
    : std::runtime_error(
          Concat("expected: ", Aligned(expected), "\n  actual:   ", Aligned(actual))) {}

std::optional<Mismatch> Judge(Arguments expectation, const Outcome& outcome,
                              const std::optional<ErrorResponse>& error) {
  if (expectation.empty()) throw CommandError("expect what? `help` lists the expectations");
  const std::string keyword = expectation[0].is_quoted ? "" : expectation[0].text;
  const bool wants_error = keyword == "error";
  const Comparison comparison = wants_error ? CompareError(expectation.subspan(1), outcome, error)
                                            : Compare(keyword, expectation, outcome);
  if (comparison.holds && wants_error == error.has_value()) return std::nullopt;
  return Mismatch(comparison.expected, error ? error->what() : comparison.actual);
}

}  // namespace nearmiss::client
