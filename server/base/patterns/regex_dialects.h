#pragma once
#include <optional>
#include <string>
#include <string_view>

// What JavaScript's and Rust's regular expressions spell otherwise than PCRE2.
namespace nearmiss::base {

// Escapes the hyphen in `[\w-.]` and drops Rust's flags R and u. With `widen_line_feeds`, `\n` is
// made to match any line end.
std::string ToPcreSyntax(std::string_view pattern, bool widen_line_feeds);

// The pattern that cspell knows by this name, in any case.
std::optional<std::string_view> CspellPredefinedPattern(std::string_view name);

}  // namespace nearmiss::base
