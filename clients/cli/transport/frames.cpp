#include "clients/cli/transport/frames.h"

#include "absl/strings/match.h"
#include "absl/strings/numbers.h"
#include "clients/cli/transport/errors.h"
#include "core/text/strings.h"

namespace nearmiss::client {
namespace {

constexpr std::size_t kMaxHeaderBytes = 8192;
constexpr std::size_t kMaxBodyBytes = std::size_t{1} << 30;

[[noreturn]] void RejectHeader(std::string_view text) {
  throw ServerFault(
      Concat("the server wrote something that is not a message header: ", Excerpt(text)));
}

// Reads one header line, without its LF, and sets `length` if it is the Content-Length.
void ReadHeaderLine(std::string_view line, std::optional<std::size_t>& length) {
  const std::size_t colon = line.find(':');
  if (colon == std::string_view::npos || !line.ends_with('\r')) RejectHeader(line);
  if (!absl::EqualsIgnoreCase(AbslView(line.substr(0, colon)), "Content-Length")) return;
  if (!absl::SimpleAtoi(AbslView(line.substr(colon + 1)), &length.emplace())) RejectHeader(line);
  if (*length > kMaxBodyBytes) {
    throw ServerFault(Concat("the server announced ", *length, " bytes; the limit is 1 GiB"));
  }
}

}  // namespace

std::string Framed(std::string_view body) {
  return Concat("Content-Length: ", body.size(), "\r\n\r\n", body);
}

void FrameReader::Append(std::string_view bytes) {
  buffer_.erase(0, used_);
  used_ = 0;
  buffer_ += bytes;
}

std::optional<std::string> FrameReader::Next() {
  const std::string_view text = pending();
  const std::string_view head = text.substr(0, kMaxHeaderBytes);
  std::optional<std::size_t> length;
  std::size_t at = 0;
  while (!head.substr(at).starts_with("\r\n")) {
    const std::size_t end = head.find('\n', at);
    if (end == std::string_view::npos) {
      if (head.size() == kMaxHeaderBytes) RejectHeader(head);
      return std::nullopt;
    }
    ReadHeaderLine(head.substr(at, end - at), length);
    at = end + 1;
  }
  if (!length) throw ServerFault("the server sent a message with no Content-Length");
  at += 2;
  if (text.size() - at < *length) return std::nullopt;
  used_ += at + *length;
  return std::string(text.substr(at, *length));
}

std::string Excerpt(std::string_view text) {
  constexpr std::size_t kLength = 200;
  return Concat(text.substr(0, kLength), text.size() > kLength ? "…" : "");
}

}  // namespace nearmiss::client
