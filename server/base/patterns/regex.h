#pragma once
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "core/text/span.h"

namespace nearmiss::base {

// A user's regular expression, in PCRE2's syntax, whose work is limited. `^` and `$` match at every
// kind of line end. The text may be invalid UTF-8. Immutable: cheap to copy, and threads may share
// it.
class Regex {
 public:
  // `flags` are JavaScript's: i, m, s and x have effect, the others none. With our own l,
  // FindAll matches each line alone. InvalidArgument with the cause if the pattern does not
  // compile.
  static absl::StatusOr<Regex> Compile(std::string_view pattern, std::string_view flags = "m");

  // As cspell reads one: the name of a predefined pattern, /body/flags, or a body with flags "im".
  static absl::StatusOr<Regex> CompileCspell(std::string_view entry);

  // Appends the matches that are not empty, in order. Past the limit on work, which is proportional
  // to the text's size, it stops with ResourceExhausted, naming the pattern.
  absl::Status FindAll(std::string_view text, std::vector<Span>& matches) const;

  // Whether it matches anywhere in a short text. False past the limit.
  [[nodiscard]] bool OccursIn(std::string_view text) const;

  [[nodiscard]] const std::string& pattern() const;
  [[nodiscard]] const std::string& flags() const;

 private:
  struct Program;

  explicit Regex(std::shared_ptr<const Program> program) : program_(std::move(program)) {}

  std::shared_ptr<const Program> program_;
};

}  // namespace nearmiss::base
