#include "core/text/normalize.h"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cstdint>

#include "absl/container/inlined_vector.h"
#include "absl/strings/ascii.h"
#include "core/text/unicode.h"
#include "core/text/utf8.h"

namespace nearmiss {
namespace {

using Cluster = absl::InlinedVector<utf8proc_int32_t, 8>;

// Nothing below this combines with what precedes it, or changes under NFC on its own.
constexpr char32_t kFirstCombining = 0x300;

bool IsStableAlone(char32_t character) {
  return character < kFirstCombining ||
         utf8proc_get_property(static_cast<utf8proc_int32_t>(character))->decomp_seqindex ==
             UINT16_MAX;
}

int CombiningClass(utf8proc_int32_t character) {
  return utf8proc_get_property(character)->combining_class;
}

// NFC of one character and those that join it. Unlike utf8proc_map, it takes O(n log n) time on a
// long run of marks.
Cluster ComposeCluster(std::string_view source) {
  constexpr auto kOptions = static_cast<utf8proc_option_t>(UTF8PROC_COMPOSE | UTF8PROC_STABLE);
  Cluster cluster;
  for (std::size_t at = 0; at < source.size();) {
    std::array<utf8proc_int32_t, 8> parts{};
    const auto count =
        utf8proc_decompose_char(static_cast<utf8proc_int32_t>(DecodeNext(source, at)), parts.data(),
                                parts.size(), kOptions, nullptr);
    cluster.insert(cluster.end(), parts.begin(), parts.begin() + count);
  }
  for (auto* run = cluster.begin(); run != cluster.end();) {
    auto* end = std::find_if(run, cluster.end(), [](auto c) { return CombiningClass(c) == 0; });
    if (end - run > 1) {
      std::stable_sort(run, end,
                       [](auto a, auto b) { return CombiningClass(a) < CombiningClass(b); });
    }
    run = end == cluster.end() ? end : end + 1;
  }
  cluster.resize(utf8proc_normalize_utf32(cluster.data(), std::ssize(cluster), kOptions));
  return cluster;
}

// Calls emit(character, source offset) for each character of the NFC form.
template <typename Emit>
void ForEachComposed(std::string_view text, Emit emit) {
  for (std::size_t at = 0; at < text.size();) {
    // Only the last character of an ASCII run can have marks.
    if (IsAsciiByte(text[at])) {
      for (const std::size_t last = FindNonAscii(text, at) - 1; at < last; ++at)
        emit(static_cast<char32_t>(text[at]), at);
    }
    const std::size_t start = at;
    const char32_t first = DecodeNext(text, at);
    absl::InlinedVector<std::size_t, 8> joined;
    while (at < text.size() && !IsAsciiByte(text[at])) {
      std::size_t next = at;
      if (!JoinsPrevious(DecodeNext(text, next))) break;
      joined.push_back(at);
      at = next;
    }
    if (joined.empty() && IsStableAlone(first)) {
      emit(first, start);
      continue;
    }
    // Marks that stay separate are paired with the source's marks from the end.
    const Cluster cluster = ComposeCluster(text.substr(start, at - start));
    for (std::size_t i = 0; i < cluster.size(); ++i) {
      const std::size_t from_end = cluster.size() - i;
      const bool has_own_source = i > 0 && from_end <= joined.size();
      emit(static_cast<char32_t>(cluster[i]),
           has_own_source ? joined[joined.size() - from_end] : start);
    }
  }
}

template <typename Emit>
void ForEachNormal(std::string_view text, Case letter_case, Emit emit) {
  ForEachComposed(text, [&](char32_t character, std::size_t offset) {
    if (character == kSoftHyphen) return;
    if (character == kCurlyApostrophe) character = U'\'';
    emit(letter_case == Case::kIgnore ? FoldCase(character) : character, offset);
  });
}

}  // namespace

bool JoinsPrevious(char32_t character) {
  const bool is_hangul_vowel_or_tail = character >= 0x1160 && character <= 0x11FF;
  return character >= kFirstCombining &&
         (is_hangul_vowel_or_tail || Classify(character) == CharClass::kMark);
}

void Normalize(std::string_view text, Case letter_case, NormalText& out) {
  out.characters.clear();
  out.offsets.clear();
  out.characters.reserve(text.size());
  out.offsets.reserve(text.size() + 1);
  ForEachNormal(text, letter_case, [&](char32_t character, std::size_t offset) {
    out.characters.push_back(character);
    out.offsets.push_back(offset);
  });
  out.offsets.push_back(text.size());
}

std::u32string NormalCharacters(std::string_view text, Case letter_case) {
  std::u32string characters;
  characters.reserve(text.size());
  ForEachNormal(text, letter_case, [&](char32_t c, std::size_t) { characters.push_back(c); });
  return characters;
}

std::string NormalKey(std::string_view text, Case letter_case) {
  std::string key;
  if (IsAscii(text)) {
    key = text;
    if (letter_case == Case::kIgnore) absl::AsciiStrToLower(&key);
  } else {
    ForEachNormal(text, letter_case, [&](char32_t c, std::size_t) { AppendUtf8(c, key); });
  }
  return key;
}

std::u32string ComposedCharacters(std::string_view text) {
  std::u32string characters;
  characters.reserve(text.size());
  ForEachComposed(text, [&](char32_t c, std::size_t) { characters.push_back(c); });
  return characters;
}

}  // namespace nearmiss
