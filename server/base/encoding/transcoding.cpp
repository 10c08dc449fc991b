#include "server/base/encoding/transcoding.h"

#include <algorithm>
#include <cerrno>
#include <cstdint>
#include <utility>

namespace nearmiss::base {
namespace {

constexpr std::string_view kReplacementInUtf8 = "\uFFFD";
// No byte becomes more than this many, in either direction.
constexpr std::size_t kMaxExpansion = 4;

// Appends at most `room` bytes and moves `input` past their source. Returns 0 or iconv's error.
int Convert(iconv_t converter, std::string_view& input, std::size_t& room, std::string& output) {
  const std::size_t start = output.size();
  output.resize(start + room);
  char* from = const_cast<char*>(input.data());
  std::size_t left = input.size();
  char* to = &output[start];
  int error = iconv(converter, &from, &left, &to, &room) == SIZE_MAX ? errno : 0;
  // Some converters hold a letter back, in case an accent follows.
  if (error == 0 && iconv(converter, nullptr, nullptr, &to, &room) == SIZE_MAX) error = errno;
  input.remove_prefix(input.size() - left);
  output.resize(to - output.data());
  return error;
}

std::size_t CodeUnitSize(std::string_view encoding) {
  if (encoding.starts_with("UTF-32")) return 4;
  return encoding.starts_with("UTF-16") ? 2 : 1;
}

}  // namespace

Transcoder::Transcoder(std::string encoding)
    : encoding_(std::move(encoding)), decoder_(OpenConverter("UTF-8", encoding_.c_str())) {}

Transcoder::Converter Transcoder::OpenConverter(const char* to, const char* from) {
  iconv_t converter = iconv_open(to, from);
  return {reinterpret_cast<std::intptr_t>(converter) == -1 ? nullptr : converter, iconv_close};
}

void Transcoder::DecodeSome(std::string_view& bytes, std::size_t room, std::string& text) {
  // Small steps, so that a text full of invalid bytes takes linear time.
  constexpr std::size_t kStep = 4096;
  while (!bytes.empty() && room > 0) {
    const std::size_t step = std::min(room, kStep);
    std::size_t unused = step;
    const int error = Convert(decoder_.get(), bytes, unused, text);
    room -= step - unused;
    if (error == E2BIG && unused == step) return;
    if (error == 0 || error == E2BIG) continue;
    if (room < kReplacementInUtf8.size()) return;
    text += kReplacementInUtf8;
    room -= kReplacementInUtf8.size();
    bytes.remove_prefix(std::min(bytes.size(), CodeUnitSize(encoding_)));
  }
}

std::string Transcoder::Decode(std::string_view bytes) {
  std::string text;
  DecodeSome(bytes, SIZE_MAX, text);
  return text;
}

void Transcoder::Skip(std::string_view& bytes, std::size_t text_size) {
  std::string skipped;
  DecodeSome(bytes, text_size, skipped);
}

std::optional<std::string> Transcoder::Encode(std::string_view text) const {
  const Converter encoder = OpenConverter(encoding_.c_str(), "UTF-8");
  std::string bytes;
  std::size_t room = text.size() * kMaxExpansion;
  if (text.empty()) return bytes;
  if (!encoder || Convert(encoder.get(), text, room, bytes) != 0) return std::nullopt;
  return bytes;
}

}  // namespace nearmiss::base
