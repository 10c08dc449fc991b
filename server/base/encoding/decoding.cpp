#include "server/base/encoding/decoding.h"

#include <array>
#include <optional>

#include "core/text/strings.h"
#include "core/text/utf8.h"
#include "server/base/encoding/legacy_encoding.h"
#include "server/base/encoding/transcoding.h"

namespace nearmiss::base {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t kSniffedBytes = 8 << 10;

struct MarkedEncoding {
  std::string_view name;
  std::string_view mark;
};

// UTF-32LE is tried first, because its byte-order mark begins with that of UTF-16LE.
constexpr std::array<MarkedEncoding, 5> kMarkedEncodings = {{
    {"UTF-8", "\xEF\xBB\xBF"},
    {"UTF-32LE", "\xFF\xFE\0\0"sv},
    {"UTF-32BE", "\0\0\xFE\xFF"sv},
    {"UTF-16LE", "\xFF\xFE"},
    {"UTF-16BE", "\xFE\xFF"},
}};

const MarkedEncoding* FindMark(std::string_view bytes) {
  for (const MarkedEncoding& encoding : kMarkedEncodings) {
    if (bytes.starts_with(encoding.mark)) return &encoding;
  }
  return nullptr;
}

// Zero if `start` cannot be unmarked UTF-16 in this byte order; else the higher, the likelier.
std::size_t Utf16Likeness(std::string_view start, bool is_big_endian) {
  std::size_t alphabetic = 0;  // Units that two printable bytes cannot form.
  bool has_ascii = false;
  bool has_line_end = false;
  bool awaits_low_surrogate = false;
  for (std::size_t at = 0; at + 1 < start.size(); at += 2) {
    const unsigned unit = static_cast<unsigned char>(start[at + (is_big_endian ? 0 : 1)]) << 8 |
                          static_cast<unsigned char>(start[at + (is_big_endian ? 1 : 0)]);
    const bool is_control = unit < ' ' && (unit < '\t' || unit > '\r') && unit != 0x1B;
    const bool is_low_surrogate = (unit & 0xFC00) == 0xDC00;
    if (is_control || unit >= 0xFFFE || is_low_surrogate != awaits_low_surrogate) return 0;
    awaits_low_surrogate = (unit & 0xFC00) == 0xD800;
    has_ascii |= unit < 0x80;
    has_line_end |= unit == '\n' || unit == '\r';
    if (unit < 0x2000) ++alphabetic;
  }
  const std::size_t units = start.size() / 2;
  const bool may_be_east_asian = has_line_end && !IsValidUtf8(start);
  const bool is_alphabetic = has_ascii && units >= 2 && 4 * alphabetic >= 3 * units;
  return is_alphabetic || may_be_east_asian ? alphabetic : 0;
}

// For the start of a file that has a zero byte and no mark.
std::optional<std::string_view> UnmarkedUtf16(std::string_view start) {
  if (start.size() % 2 != 0) return std::nullopt;
  const std::size_t little = Utf16Likeness(start, false);
  const std::size_t big = Utf16Likeness(start, true);
  if (little == 0 && big == 0) return std::nullopt;
  return little >= big ? "UTF-16LE" : "UTF-16BE";
}

bool HasZeroByte(std::string_view bytes) { return bytes.find('\0') != std::string_view::npos; }

Encoding DetectEncoding(std::string_view bytes) {
  if (const MarkedEncoding* marked = FindMark(bytes)) return {std::string(marked->name), true};
  if (const std::string_view start = bytes.substr(0, kSniffedBytes); HasZeroByte(start)) {
    if (const auto name = UnmarkedUtf16(start)) return {std::string(*name)};
  }
  return IsValidUtf8(bytes) ? Encoding{} : Encoding{GuessLegacyEncoding(bytes)};
}

std::size_t MarkSize(std::string_view bytes, const Encoding& encoding) {
  const MarkedEncoding* marked = encoding.has_byte_order_mark ? FindMark(bytes) : nullptr;
  return marked == nullptr ? 0 : marked->mark.size();
}

std::string EditUtf8(std::string_view text, std::span<const ByteEdit> edits) {
  std::string edited;
  std::size_t done = 0;
  for (const ByteEdit& edit : edits) {
    edited.append(text.substr(done, edit.span.begin - done)).append(edit.text);
    done = edit.span.end;
  }
  return edited.append(text.substr(done));
}

absl::StatusOr<std::string> EditTranscoded(std::string_view bytes, const std::string& encoding,
                                           std::span<const ByteEdit> edits) {
  Transcoder transcoder(encoding);
  if (!transcoder) return absl::InvalidArgumentError(Concat("unknown encoding ", encoding));
  std::string edited;
  std::string_view rest = bytes;
  std::size_t done = 0;
  for (const ByteEdit& edit : edits) {
    const std::string_view kept = rest;
    transcoder.Skip(rest, edit.span.begin - done);
    edited += kept.substr(0, kept.size() - rest.size());
    transcoder.Skip(rest, edit.span.size());
    done = edit.span.end;
    const auto encoded = transcoder.Encode(edit.text);
    if (!encoded) {
      return absl::InvalidArgumentError(
          Concat("'", edit.text, "' cannot be written in ", encoding));
    }
    edited += *encoded;
  }
  edited += rest;
  // Offsets can drift in an encoding that has shift states or combines characters.
  if (transcoder.Decode(edited) != EditUtf8(transcoder.Decode(bytes), edits)) {
    return absl::InvalidArgumentError(Concat("text in ", encoding, " cannot be edited safely"));
  }
  return edited;
}

}  // namespace

bool IsBinary(std::string_view bytes) {
  const std::string_view start = bytes.substr(0, kSniffedBytes);
  if (!HasZeroByte(start)) return false;
  const MarkedEncoding* marked = FindMark(start);
  if (marked == nullptr) return !UnmarkedUtf16(start);
  Transcoder transcoder{std::string(marked->name)};
  return !transcoder || HasZeroByte(transcoder.Decode(start));
}

Encoding DecodeText(std::string& bytes) {
  Encoding encoding = DetectEncoding(bytes);
  if (encoding.has_byte_order_mark) bytes.erase(0, MarkSize(bytes, encoding));
  if (encoding.IsUtf8()) return encoding;
  if (Transcoder transcoder(encoding.name); transcoder) bytes = transcoder.Decode(bytes);
  return encoding;
}

absl::StatusOr<std::string> EditEncodedText(std::string_view bytes, const Encoding& encoding,
                                            std::span<const ByteEdit> edits) {
  const std::string_view mark = bytes.substr(0, MarkSize(bytes, encoding));
  bytes.remove_prefix(mark.size());
  auto edited =
      encoding.IsUtf8() ? EditUtf8(bytes, edits) : EditTranscoded(bytes, encoding.name, edits);
  if (edited.ok()) edited->insert(0, mark);
  return edited;
}

}  // namespace nearmiss::base
