#pragma once
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/functional/function_ref.h"
#include "clients/cli/session/document.h"
#include "clients/cli/session/json.h"

// The language of scripts and the prompt. Bad syntax throws CommandError.
namespace nearmiss::client {

struct Statement {
  std::size_t line;  // From 1.
  std::string text;
};

// Leaves out blank lines and comments, and joins an indented line to the one above it.
std::vector<Statement> SplitStatements(std::string_view script);

struct Argument {
  std::string text;  // Without its quotes and escapes, if it had them.
  bool is_quoted = false;

  // A quoted argument is a JSON string.
  [[nodiscard]] Json AsJson() const;
  [[nodiscard]] std::size_t AsCount() const;
  // LINE:COLUMN or LINE:COLUMN-LINE:COLUMN, from 1, as a range from 0.
  [[nodiscard]] Range AsPlace() const;
};

// Returns the value of ${name}, or nothing to leave it as it is.
using Variables = absl::FunctionRef<std::optional<Json>(const std::string& name)>;

// A statement's command, then its arguments.
std::vector<Argument> SplitArguments(std::string_view statement, Variables variables);

}  // namespace nearmiss::client
