#pragma once
#include <iconv.h>

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace nearmiss::base {

// Converts between UTF-8 and one encoding that iconv knows.
class Transcoder {
 public:
  explicit Transcoder(std::string encoding);

  // False if this system lacks the encoding. Then nothing else may be called.
  explicit operator bool() const { return decoder_ != nullptr; }

  // What is invalid becomes U+FFFD.
  std::string Decode(std::string_view bytes);
  // Moves `bytes` past what decodes to the next `text_size` bytes of UTF-8.
  void Skip(std::string_view& bytes, std::size_t text_size);
  // Nothing if the encoding lacks one of the characters.
  [[nodiscard]] std::optional<std::string> Encode(std::string_view text) const;

 private:
  using Converter = std::unique_ptr<void, int (*)(iconv_t)>;

  static Converter OpenConverter(const char* to, const char* from);
  // Decodes until `bytes` or `room` runs out.
  void DecodeSome(std::string_view& bytes, std::size_t room, std::string& text);

  std::string encoding_;
  Converter decoder_;
};

}  // namespace nearmiss::base
