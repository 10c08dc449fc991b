#include "server/lsp/transport/framing.h"

#include <algorithm>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/numbers.h"
#include "core/text/strings.h"

namespace nearmiss::lsp {
namespace {

constexpr std::string_view kLengthField = "content-length:";
// Enough of a line's end to hold a whole Content-Length field.
constexpr std::size_t kLengthFieldRoom = 64;

std::string_view Tail(std::string_view line) {
  return line.substr(line.size() - std::min(line.size(), kLengthFieldRoom));
}

absl::StatusOr<std::size_t> ParseLength(std::string_view value) {
  std::size_t length = 0;
  if (!absl::SimpleAtoi(AbslView(value), &length)) {
    return absl::InvalidArgumentError("Content-Length is not a number of bytes");
  }
  if (length > kMaxMessageBytes) {
    return absl::ResourceExhaustedError(
        Concat("the message is over the limit of ", kMaxMessageBytes >> 20, " MB"));
  }
  return length;
}

bool IsField(std::string_view line) {
  const std::size_t colon = line.find(':');
  return colon != std::string_view::npos && colon > 0 &&
         std::all_of(line.begin(), line.begin() + colon,
                     [](char byte) { return absl::ascii_isalnum(byte) || byte == '-'; });
}

absl::Status HeaderTooLong() {
  return absl::InvalidArgumentError(
      Concat("a header line is over the limit of ", kMaxHeaderLineBytes, " bytes"));
}

}  // namespace

std::string FrameHeader(std::size_t body_size) {
  return Concat("Content-Length: ", body_size, "\r\n\r\n");
}

void FrameReader::Append(std::string_view bytes) {
  buffer_.erase(0, std::exchange(consumed_, 0));
  buffer_ += bytes;
}

std::optional<absl::StatusOr<std::string>> FrameReader::Next() {
  while (state_ != State::kInBody) {
    const std::string_view unread = std::string_view(buffer_).substr(consumed_);
    const std::size_t line_end = unread.find('\n');
    if (line_end == std::string_view::npos) {
      if (unread.size() <= kMaxHeaderLineBytes) return std::nullopt;
      consumed_ = buffer_.size() - kLengthFieldRoom;
      if (std::exchange(state_, State::kLost) == State::kLost) return std::nullopt;
      return HeaderTooLong();
    }
    consumed_ += line_end + 1;
    if (absl::Status status = ReadHeaderLine(unread.substr(0, line_end)); !status.ok()) {
      return status;
    }
  }
  return TakeBody();
}

absl::Status FrameReader::ReadHeaderLine(std::string_view line) {
  absl::Status status = state_ == State::kLost ? absl::OkStatus() : ReadField(line);
  if (!status.ok()) state_ = State::kLost;
  if (state_ == State::kLost) ResumeAtContentLength(line);
  return status;
}

absl::Status FrameReader::ReadField(std::string_view line) {
  if (line.size() > kMaxHeaderLineBytes) return HeaderTooLong();
  if (line.empty() || line == "\r") {
    if (state_ == State::kBetweenMessages) return absl::OkStatus();
    if (!body_size_) return absl::InvalidArgumentError("the header has no Content-Length");
    state_ = State::kInBody;
    return absl::OkStatus();
  }
  const std::string field = absl::AsciiStrToLower(AbslView(line));
  const std::size_t name = field.find(kLengthField);
  // Bytes left over from a message whose length was too small can run into the next header.
  if (!IsField(field) || (name != 0 && name != std::string::npos)) {
    return absl::InvalidArgumentError("a header line is not of the form 'Name: value'");
  }
  state_ = State::kInHeader;
  if (name != 0) return absl::OkStatus();
  const absl::StatusOr<std::size_t> length = ParseLength(line.substr(kLengthField.size()));
  if (length.ok()) body_size_ = *length;
  return length.status();
}

void FrameReader::ResumeAtContentLength(std::string_view line) {
  const std::string tail = absl::AsciiStrToLower(AbslView(Tail(line)));
  const std::size_t name = tail.rfind(kLengthField);
  if (name == std::string::npos) return;
  const absl::StatusOr<std::size_t> length = ParseLength(tail.substr(name + kLengthField.size()));
  if (!length.ok()) return;
  body_size_ = *length;
  state_ = State::kInHeader;
}

std::optional<std::string> FrameReader::TakeBody() {
  if (buffer_.size() - consumed_ < *body_size_) return std::nullopt;
  const std::size_t size = *std::exchange(body_size_, std::nullopt);
  const std::size_t begin = std::exchange(consumed_, consumed_ + size);
  state_ = State::kBetweenMessages;
  if (size < buffer_.size() / 2) return buffer_.substr(begin, size);
  // The message takes over the buffer's memory, so that one large message does not keep it large.
  std::string body = std::exchange(buffer_, buffer_.substr(std::exchange(consumed_, 0)));
  body.resize(begin + size);
  body.erase(0, begin);
  return body;
}

}  // namespace nearmiss::lsp
