#include "dictionaries/hunspell/affixes.h"

#include <unicode/unistr.h>

#include <algorithm>
#include <cstdint>

#include "absl/strings/numbers.h"
#include "absl/strings/str_split.h"
#include "core/text/lines.h"
#include "core/text/strings.h"
#include "core/text/utf8.h"

namespace nearmiss::dictionaries {
namespace {

std::vector<std::string_view> FieldsOf(std::string_view line) {
  std::vector<std::string_view> fields;
  for (const auto field :
       absl::StrSplit(AbslView(line), absl::ByAnyChar(" \t"), absl::SkipEmpty())) {
    fields.push_back(StdView(field));
  }
  return fields;
}

template <typename Visit>
void ForEachLineOfFields(std::string_view text, Visit visit) {
  if (text.starts_with("\uFEFF")) text.remove_prefix(3);
  ForEachLine(text, [&](Span line) {
    if (const auto fields = FieldsOf(line.In(text)); fields.size() >= 2) visit(fields);
  });
}

bool SharesFlag(std::u32string_view a, std::u32string_view b) {
  return a.find_first_of(b) != a.npos;
}

}  // namespace

AffixFile::AffixFile(std::string_view bytes) {
  ForEachLineOfFields(bytes, [&](const auto& fields) {
    if (fields[0] == "SET")
      encoding_ = fields[1].substr(fields[1].starts_with("microsoft-") ? 10 : 0);
    if (fields[0] == "FLAG") flag_syntax_ = fields[1];
  });
  ForEachLineOfFields(ToUtf8(bytes), [&](const auto& fields) { ParseLine(fields); });
  // An affix can make a word fit for compounds.
  const std::u32string own_flags = compound_flags_;
  for (const auto& [flag, given] : flags_given_by_) {
    if (SharesFlag(given, own_flags)) compound_flags_ += flag;
  }
}

std::string AffixFile::ToUtf8(std::string_view bytes) const {
  if (encoding_ == "UTF-8") return std::string(bytes);
  std::string text;
  icu::UnicodeString(bytes.data(), static_cast<std::int32_t>(bytes.size()), encoding_.c_str())
      .toUTF8String(text);
  return text;
}

std::u32string AffixFile::ParseFlags(std::string_view text) const {
  std::u32string flags;
  if (flag_syntax_ == "num") {
    for (const auto digits : absl::StrSplit(AbslView(text), ',')) {
      if (std::uint32_t number = 0; absl::SimpleAtoi(digits, &number))
        flags += static_cast<char32_t>(number);
    }
    return flags;
  }
  for (std::size_t at = 0; at < text.size();) {
    // Hungarian, for one, has flags of single bytes in a file of UTF-8.
    const char first = text[at];
    char32_t flag = DecodeNext(text, at);
    if (flag == kReplacementCharacter) flag = static_cast<unsigned char>(first);
    if (flag_syntax_ == "long" && at < text.size()) flag = flag << 16 | DecodeNext(text, at);
    flags += flag;
  }
  return flags;
}

Morpheme AffixFile::ParseMorpheme(std::string_view text) const {
  const std::size_t slash = text.find('/');
  Morpheme morpheme{DecodeUtf8(text.substr(0, slash)), {}};
  if (slash == std::string_view::npos) return morpheme;
  const std::string_view flags = text.substr(slash + 1);
  if (flag_aliases_.empty()) {
    morpheme.flags = ParseFlags(flags);
  } else if (std::size_t n = 0; absl::SimpleAtoi(AbslView(flags), &n) && n < flag_aliases_.size()) {
    morpheme.flags = flag_aliases_[n];
  }
  return morpheme;
}

void AffixFile::ParseLine(const std::vector<std::string_view>& fields) {
  const std::string_view key = fields[0];
  if (key == "PFX" || key == "SFX") {
    ParseAffix(fields);
  } else if (key == "AF") {
    flag_aliases_.push_back(ParseFlags(fields[1]));
  } else if (key == "NOSUGGEST" || key == "FORBIDDENWORD" || key == "SUBSTANDARD") {
    unsuggested_flags_ += ParseFlags(fields[1]);
  } else if (key == "COMPOUNDFLAG" || key == "COMPOUNDBEGIN" || key == "COMPOUNDMIDDLE" ||
             key == "COMPOUNDEND" || key == "COMPOUNDLAST") {
    compound_flags_ += ParseFlags(fields[1]);
  } else if (key == "REP" && fields.size() >= 3) {
    replacements.emplace_back(DecodeUtf8(fields[1]), DecodeUtf8(fields[2]));
  }
}

void AffixFile::ParseAffix(const std::vector<std::string_view>& fields) {
  const bool is_prefix = fields[0] == "PFX";
  const std::u32string flag = ParseFlags(fields[1]);
  if (fields.size() < 4 || flag.empty() || opened_tables_.emplace(is_prefix, flag[0]).second)
    return;
  AffixRule rule{DecodeUtf8(fields[2] == "0" ? "" : fields[2]), ParseMorpheme(fields[3])};
  if (rule.added.text == U"0") rule.added.text.clear();
  flags_given_by_[flag[0]] += rule.added.flags;
  (is_prefix ? prefixes : suffixes[flag[0]]).push_back(std::move(rule));
}

void AffixFile::ForEachStem(std::string_view bytes,
                            absl::FunctionRef<void(const Morpheme&)> visit) const {
  const std::string text = ToUtf8(bytes);
  ForEachLine(text, [&](Span span) {
    const std::string_view line = span.In(text);
    const Morpheme stem = ParseMorpheme(line.substr(0, line.find_first_of(" \t")));
    // The first line is the number of stems.
    if (span.begin > 0 && !stem.text.empty() && !SharesFlag(stem.flags, unsuggested_flags_))
      visit(stem);
  });
}

bool AffixFile::AllowsCompounds(std::u32string_view flags) const {
  return SharesFlag(flags, compound_flags_);
}

}  // namespace nearmiss::dictionaries
