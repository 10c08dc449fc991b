#include "server/settings/word_list.h"

#include <algorithm>

#include "core/text/normalize.h"
#include "core/text/strings.h"
#include "core/text/unicode.h"
#include "core/text/utf8.h"

namespace nearmiss {
namespace {

bool HasLetterOf(CharClass type, std::string_view word) {
  return std::ranges::any_of(DecodeUtf8(word), [&](char32_t c) { return Classify(c) == type; });
}

// `word` is the entry or one of its pieces, in some case.
bool CoversCaseOf(const WordEntry& entry, std::string_view word) {
  if (entry.case_rule == CaseRule::kAny) return true;
  if (entry.case_rule == CaseRule::kKeepCapitals &&
      !(HasLetterOf(CharClass::kUpper, entry.word) && HasLetterOf(CharClass::kLower, word))) {
    return true;
  }
  return NormalKey(entry.word, Case::kRespect).find(NormalKey(word, Case::kRespect)) !=
         std::string::npos;
}

// The names in a normalised phrase: "fooz" and "bar_z" for "fooz-bar_z".
std::vector<std::string_view> PhrasePieces(std::string_view phrase) {
  std::vector<std::string_view> pieces;
  std::size_t begin = 0;
  for (std::size_t at = 0; at < phrase.size();) {
    const std::size_t end = at;
    const char32_t character = DecodeNext(phrase, at);
    if (IsIdentifierCharacter(character) || character == U'\'') continue;
    if (end > begin) pieces.push_back(phrase.substr(begin, end - begin));
    begin = at;
  }
  if (begin < phrase.size()) pieces.push_back(phrase.substr(begin));
  return pieces;
}

}  // namespace

void WordList::Add(WordEntry entry) {
  const std::string key = NormalKey(entry.word);
  const auto has_same_key = [&](const std::string& other) { return NormalKey(other) == key; };
  if (std::ranges::any_of(entry.corrections, has_same_key)) entry.case_rule = CaseRule::kExact;
  entries_by_key_[key].push_back(entries_.size());
  if (!entry.is_forbidden) {
    for (const std::string_view piece : PhrasePieces(key)) {
      if (piece != key) entries_by_key_[AbslView(piece)].push_back(entries_.size());
    }
  }
  entries_.push_back(std::move(entry));
}

const WordEntry* WordList::Find(std::string_view word, std::string_view key) const {
  const auto found = entries_by_key_.find(AbslView(key));
  if (found == entries_by_key_.end()) return nullptr;
  for (auto index = found->second.rbegin(); index != found->second.rend(); ++index) {
    if (CoversCaseOf(entries_[*index], word)) return &entries_[*index];
  }
  return nullptr;
}

}  // namespace nearmiss
