#pragma once
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "core/index/varint.h"
#include "core/text/utf8.h"

namespace nearmiss::workspace {

inline constexpr std::size_t kLongNameBytes = 28;

// False for long names without a small letter. Tables of hardware registers define millions of
// them, which nobody abbreviates and which would be a third of the index.
inline bool IsAbbreviable(std::string_view name) {
  return name.size() < kLongNameBytes ||
         std::ranges::any_of(name, [](char byte) { return byte >= 'a' || !IsAsciiByte(byte); });
}

// The names that one file defines, in its order. An empty one stands for all in its block that are
// not IsAbbreviable. Neighbours tend to start alike, so each is stored as the lines since the last,
// the length that it shares with the last, and the rest.
class DefinitionListWriter {
 public:
  explicit DefinitionListWriter(std::string& out) : out_(out) {}

  // `name` must live until the next call. Lines count from 0.
  void Add(std::uint32_t line, std::string_view name) {
    const std::size_t shared =
        std::mismatch(name.begin(), name.end(), last_name_.begin(), last_name_.end()).first -
        name.begin();
    AppendVarint(line - last_line_, out_);
    AppendVarint(shared, out_);
    AppendVarint(name.size() - shared, out_);
    out_.append(name.substr(shared));
    last_line_ = line;
    last_name_ = name;
  }

 private:
  std::string& out_;
  std::uint32_t last_line_ = 0;
  std::string_view last_name_;
};

// Calls visit(line, name, length shared with the previous name).
template <typename Visit>
void ForEachDefinition(std::string_view list, Visit visit) {
  std::string name;
  std::uint32_t line = 0;
  for (const char* at = list.data(); at < list.data() + list.size();) {
    line += ReadVarint(at);
    const std::size_t shared = ReadVarint(at);
    const std::size_t rest = ReadVarint(at);
    if (name.size() < shared + rest) name.resize(2 * (shared + rest));
    std::copy_n(at, rest, &name[shared]);
    at += rest;
    visit(line, std::string_view(name.data(), shared + rest), shared);
  }
}

}  // namespace nearmiss::workspace
