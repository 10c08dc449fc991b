#pragma once
#include <span>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "core/text/span.h"

namespace nearmiss::base {

// How a file's text was stored.
struct Encoding {
  std::string name = "UTF-8";  // As iconv knows it.
  bool has_byte_order_mark = false;

  // The decoded text is the file's bytes after any byte-order mark, so offsets carry over.
  [[nodiscard]] bool IsUtf8() const { return name == "UTF-8"; }
};

// Whether these bytes, a file or at least its first 8 KB, are not text. UTF-16 is text.
bool IsBinary(std::string_view bytes);

// Turns a text file's bytes into UTF-8 without a byte-order mark, in place. Line ends stay. UTF-8
// with a few invalid bytes stays as it is.
Encoding DecodeText(std::string& bytes);

struct ByteEdit {
  Span span;         // In the decoded text.
  std::string text;  // UTF-8.
};

// Makes edits, which are in order and do not overlap, to the bytes that DecodeText found to have
// `encoding`. No other byte changes. InvalidArgument if the encoding cannot hold a new text.
absl::StatusOr<std::string> EditEncodedText(std::string_view bytes, const Encoding& encoding,
                                            std::span<const ByteEdit> edits);

}  // namespace nearmiss::base
