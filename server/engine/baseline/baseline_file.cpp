#include "server/engine/baseline/baseline_file.h"

#include <xxhash.h>

#include <algorithm>
#include <array>
#include <bit>
#include <optional>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "absl/strings/escaping.h"
#include "core/text/lines.h"
#include "core/text/strings.h"
#include "server/base/ascii.h"

namespace nearmiss::engine {
namespace {

constexpr std::string_view kBaselineTitle = "# nearmiss baseline, format ";
constexpr std::string_view kBaselineFormat = "1";
constexpr std::string_view kBaselineNote =
    "# Lines that `nearmiss check --write-baseline` has seen, and that are not reported again.";

// In the order of ASCII, so that sorted numbers are sorted text.
constexpr std::string_view kKeyDigits =
    "-0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ_abcdefghijklmnopqrstuvwxyz";
constexpr int kBitsPerDigit = 6;
constexpr std::size_t kKeysPerRow = 32;
constexpr int kTagBits = 24;

// A comment or the marker of a merge conflict starts with one of these.
constexpr std::string_view kNotFirstInPath = "#<=>| ";

void AppendDigits(std::uint32_t number, int bits, std::string& out) {
  while ((bits -= kBitsPerDigit) >= 0) out += kKeyDigits[(number >> bits) % kKeyDigits.size()];
}

std::optional<std::uint32_t> TakeDigits(std::string_view& text, int bits) {
  static constexpr auto kValues = [] {
    std::array<int, 256> values{};
    values.fill(-1);
    for (std::size_t i = 0; i < kKeyDigits.size(); ++i) values[kKeyDigits[i]] = i;
    return values;
  }();
  std::uint32_t number = 0;
  for (; bits > 0; bits -= kBitsPerDigit, text.remove_prefix(1)) {
    const int value = kValues[static_cast<unsigned char>(base::ascii::At(text, 0))];
    if (value < 0) return std::nullopt;
    number = number << kBitsPerDigit | value;
  }
  return number;
}

std::uint32_t TagOfPath(std::string_view path) {
  return XXH3_64bits(path.data(), path.size()) % (1 << kTagBits);
}

std::string EscapedPath(std::string_view path) {
  const auto in_octal = [](char byte) { return Concat("\\", byte / 64, byte / 8 % 8, byte % 8); };
  std::string text = absl::Utf8SafeCEscape(AbslView(path));
  // Editors and hooks strip blanks from the ends of lines.
  if (text.ends_with(' ')) text.replace(text.size() - 1, 1, in_octal(' '));
  if (base::ascii::IsOneOf(text[0], kNotFirstInPath)) text.replace(0, 1, in_octal(text[0]));
  return text;
}

// Keys share a row if their highest bits are equal, so that a new key changes one short row.
void AppendKeyRows(const OldFile& file, std::string_view tag, std::string& out) {
  absl::flat_hash_set<LineKey> written;
  for (const ReportedLine& line : file.reported) written.insert(line.key);
  const int row_bits = std::bit_width(file.keys.size() / kKeysPerRow);
  std::optional<LineKey> row;
  for (const LineKey key : file.keys) {
    if (written.contains(key)) continue;
    if (row != key >> (kLineKeyBits - row_bits)) out += Concat(row ? "\n" : "", "\t\t", tag);
    row = key >> (kLineKeyBits - row_bits);
    AppendDigits(key, kLineKeyBits, out);
  }
  if (row) out += '\n';
}

// `digits` are those after the tag.
bool ReadBaselineRow(std::string_view words, std::string_view digits, OldFile& file) {
  if (words.empty()) {
    while (!digits.empty()) {
      const std::optional<LineKey> key = TakeDigits(digits, kLineKeyBits);
      if (!key) return false;
      file.keys.push_back(*key);
    }
    return true;
  }
  const std::optional<LineKey> key = TakeDigits(digits, kLineKeyBits);
  const std::optional<std::uint32_t> before = TakeDigits(digits, kNeighbourBits);
  const std::optional<std::uint32_t> after = TakeDigits(digits, kNeighbourBits);
  if (!key || !before || !after || !digits.empty()) return false;
  file.reported.push_back({std::string(words), *key, *before, *after});
  file.keys.push_back(*key);
  return true;
}

// Gives each row to the path that has its tag.
class BaselineRows {
 public:
  void AddPath(std::string path) {
    tag_ = TagOfPath(path);
    file_ = &files_[std::move(path)];
  }

  // `row` is without its first tab. Returns false if it is damaged.
  bool AddRow(std::string_view row) {
    const std::size_t tab = row.find('\t');
    if (tab == std::string_view::npos) return false;
    std::string_view digits = row.substr(tab + 1);
    const std::optional<std::uint32_t> tag = TakeDigits(digits, kTagBits);
    return tag && ReadBaselineRow(row.substr(0, tab), digits, tag == tag_ ? *file_ : strays_[*tag]);
  }

  // Rows whose path is gone are dropped: the other branch has deleted that file.
  OldFiles Finish() && {
    for (auto& [path, file] : files_) {
      if (const auto found = strays_.find(TagOfPath(path)); found != strays_.end()) {
        const OldFile& stray = found->second;
        file.reported.insert(file.reported.end(), stray.reported.begin(), stray.reported.end());
        file.keys.insert(file.keys.end(), stray.keys.begin(), stray.keys.end());
      }
      SortOldFile(file);
    }
    return std::move(files_);
  }

 private:
  OldFiles files_;
  // Of the last path.
  std::optional<std::uint32_t> tag_;
  OldFile* file_ = nullptr;
  absl::flat_hash_map<std::uint32_t, OldFile> strays_;  // Rows below another path, by their tags.
};

}  // namespace

void SortOldFile(OldFile& file) {
  std::ranges::sort(file.reported);
  if (!std::ranges::is_sorted(file.keys)) std::ranges::sort(file.keys);
  file.keys.erase(std::ranges::unique(file.keys).begin(), file.keys.end());
}

ParsedBaseline ParseBaseline(std::string_view text) {
  const std::string_view first = text.substr(0, FindLineEnd(text, 0));
  if (!first.starts_with(kBaselineTitle)) return {{}, "this is not a baseline", 1};
  if (first.substr(kBaselineTitle.size()) != kBaselineFormat)
    return {{}, "this format needs a later release of nearmiss", 1, true};

  ParsedBaseline parsed;
  BaselineRows rows;
  std::size_t number = 0;
  const auto note = [&](std::string_view fault) {
    if (!parsed.fault.empty()) return;
    parsed.fault = fault;
    parsed.fault_line = number;
  };
  ForEachLine(text, [&](Span span) {
    ++number;
    const std::string_view line = span.In(text);
    if (line.empty() || line.starts_with('#')) return;
    std::string path;
    if (line.starts_with('\t')) {
      if (!rows.AddRow(line.substr(1))) note("a damaged row");
    } else if (base::ascii::IsOneOf(line[0], kNotFirstInPath)) {
      note(line.starts_with(' ') ? "a row must start with a tab" : "a merge conflict");
    } else if (absl::CUnescape(AbslView(line), &path)) {
      rows.AddPath(std::move(path));
    } else {
      note("a damaged path");
    }
  });
  parsed.files = std::move(rows).Finish();
  return parsed;
}

std::string FormatBaseline(const OldFiles& files) {
  std::string out = Concat(kBaselineTitle, kBaselineFormat, "\n", kBaselineNote, "\n");
  for (const auto& [path, file] : files) {
    out += Concat("\n", EscapedPath(path), "\n");
    std::string tag;
    AppendDigits(TagOfPath(path), kTagBits, tag);
    for (const ReportedLine& line : file.reported) {
      out += Concat("\t", line.words, "\t", tag);
      AppendDigits(line.key, kLineKeyBits, out);
      AppendDigits(line.before, kNeighbourBits, out);
      AppendDigits(line.after, kNeighbourBits, out);
      out += '\n';
    }
    AppendKeyRows(file, tag, out);
  }
  return out;
}

}  // namespace nearmiss::engine
