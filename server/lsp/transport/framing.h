#pragma once
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"

namespace nearmiss::lsp {

inline constexpr std::size_t kMaxMessageBytes = std::size_t{256} << 20;
inline constexpr std::size_t kMaxHeaderLineBytes = 8192;

// The header that goes before a message of this size.
std::string FrameHeader(std::size_t body_size);

// Cuts a byte stream into messages. A broken header gives one error, and reading resumes at the
// next Content-Length.
class FrameReader {
 public:
  void Append(std::string_view bytes);

  // The next message or error; nullopt if more bytes are needed.
  std::optional<absl::StatusOr<std::string>> Next();

 private:
  enum class State { kBetweenMessages, kInHeader, kInBody, kLost };

  absl::Status ReadHeaderLine(std::string_view line);
  absl::Status ReadField(std::string_view line);
  void ResumeAtContentLength(std::string_view line);
  std::optional<std::string> TakeBody();

  std::string buffer_;
  std::size_t consumed_ = 0;
  State state_ = State::kBetweenMessages;
  std::optional<std::size_t> body_size_;
};

}  // namespace nearmiss::lsp
