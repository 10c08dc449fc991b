#include "server/syntax/types/by_content.h"

#include <algorithm>
#include <initializer_list>

#include "absl/strings/str_split.h"
#include "core/text/lines.h"
#include "core/text/strings.h"
#include "server/base/ascii.h"

namespace nearmiss::syntax {
namespace {

bool BeginsWithAny(std::string_view text, std::initializer_list<std::string_view> starts) {
  return std::ranges::any_of(starts, [&](std::string_view each) { return text.starts_with(each); });
}

// "python3" is Python, and "C++17" is C++.
const FileType* TypeWithoutVersion(std::string_view name) {
  return FileTypeWithId(name.substr(0, base::ascii::SkipWhile(name, 0, [](char byte) {
                                      return base::ascii::IsAlpha(byte) || byte == '+' ||
                                             byte == '#';
                                    })));
}

// "#!/usr/bin/env -S python3 -u" is Python.
const FileType* TypeOfScript(std::string_view line) {
  for (const absl::string_view argument : absl::StrSplit(AbslView(line), ' ')) {
    if (const FileType* type =
            TypeWithoutVersion(StdView(argument.substr(argument.rfind('/') + 1))))
      return type;
  }
  return nullptr;
}

// Manual pages end in digits, as do versions and logs.
bool StartsLikeRoff(std::string_view start) {
  start.remove_prefix(base::ascii::SkipWhile(start, 0, IsLineEnd));
  return BeginsWithAny(start, {".\\\"", "'\\\"", ".\\#", ". \\\"", "\\\"", ".ig", ".TH ", ".Dd"}) ||
         (start.starts_with('.') && start.find("\n.TH ") != std::string_view::npos);
}

bool StartsLikePatch(std::string_view start) {
  const auto has = [&](std::string_view part) { return start.find(part) != start.npos; };
  const bool is_mail = start.starts_with("From ") && has(" Mon Sep 17 00:00:00 2001");
  return is_mail || (BeginsWithAny(start, {"diff -", "Index: ", "--- ", "Description: "}) &&
                     has("\n+++ ") && has("\n@@ -"));
}

// The value of the first `key` within the notebook's metadata of that `section`.
std::string_view MetadataValue(std::string_view text, std::string_view section,
                               std::string_view key) {
  constexpr std::size_t kLongestSection = 1000;
  // A quote within a string has a backslash before it, so only a key can match.
  const std::size_t begin = text.rfind(section);
  if (begin == std::string_view::npos) return "";
  text = text.substr(begin, kLongestSection);
  const std::size_t value = base::ascii::SkipWhile(
      text, base::ascii::FindOrEnd(text, 0, key) + key.size(), base::ascii::OneOf(" :\""));
  return Span{value, base::ascii::FindOrEnd(text, value, "\"")}.In(text);
}

}  // namespace

const FileType* TypeOfContent(std::string_view text) {
  constexpr std::size_t kLongestScriptLine = 256;
  constexpr std::size_t kLongestPreamble = 4096;
  const std::string_view start = text.substr(0, kLongestPreamble);
  if (start.starts_with("#!"))
    return TypeOfScript(start.substr(0, std::min(FindLineEnd(start, 0), kLongestScriptLine)));
  if (BeginsWithAny(start, {"<?xml ", "<!DOCTYPE TS>"})) return FileTypeWithId("xml");
  if (StartsLikeRoff(start)) return FileTypeWithId("roff");
  return StartsLikePatch(start) ? FileTypeWithId("diff") : nullptr;
}

const FileType& TypeOfNotebook(std::string_view text) {
  const FileType& usual = *FileTypeWithId("jupyter");
  if (text.empty()) return usual;
  if (text.find("\"cells\"") == std::string_view::npos) return *FileTypeWithId("json");
  std::string_view language = MetadataValue(text, "\"kernelspec\"", "\"language\"");
  if (language.empty()) language = MetadataValue(text, "\"language_info\"", "\"name\"");
  if (language.empty() || language == "ipython") return usual;
  const FileType* kernel = TypeWithoutVersion(language);
  // The last row is for any other kernel.
  const FileType* type = &usual;
  while (!type->kernel.empty() && (kernel == nullptr || type->kernel != kernel->name())) ++type;
  return *type;
}

}  // namespace nearmiss::syntax
