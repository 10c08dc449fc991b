#pragma once
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace nearmiss::client {

// A message's body with its header.
std::string Framed(std::string_view body);

// Cuts a stream of bytes into message bodies.
class FrameReader {
 public:
  void Append(std::string_view bytes);

  // The next complete body. Throws ServerFault at the first line that is not a header.
  std::optional<std::string> Next();

  // Bytes that are not yet part of a complete message.
  [[nodiscard]] std::string_view pending() const { return std::string_view(buffer_).substr(used_); }

 private:
  std::string buffer_;
  std::size_t used_ = 0;
};

// The start of a text that may be long, for an error message.
std::string Excerpt(std::string_view text);

}  // namespace nearmiss::client
