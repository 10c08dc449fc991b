#include "server/cli/output/terminal.h"

#include <sys/ioctl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>

#include "core/text/byte_bits.h"
#include "core/text/strings.h"
#include "core/text/utf8.h"

namespace nearmiss::cli {
namespace {

int DescriptorOf(Stream stream) { return stream == Stream::kOut ? STDOUT_FILENO : STDERR_FILENO; }

std::string_view Environment(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

char32_t VisibleForm(char32_t character) {
  constexpr char32_t kControlPictures = 0x2400;
  constexpr char32_t kDeletePicture = 0x2421;
  if (character < U' ') return kControlPictures + character;
  if (character == 0x7F) return kDeletePicture;
  const bool is_c1_control = character >= 0x80 && character <= 0x9F;
  const bool reorders_text =
      (character >= 0x202A && character <= 0x202E) || (character >= 0x2066 && character <= 0x2069);
  return is_c1_control || reorders_text ? kReplacementCharacter : character;
}

std::string_view EscapeFor(Style style) {
  switch (style) {
    case Style::kPlain:
      return "";
    case Style::kPath:
      return "\x1b[35m";
    case Style::kNumber:
      return "\x1b[32m";
    case Style::kWrong:
      return "\x1b[1;31m";
    case Style::kRight:
      return "\x1b[1;32m";
    case Style::kChanged:
      return "\x1b[1;33m";
    case Style::kFaint:
      return "\x1b[2m";
    case Style::kBold:
      return "\x1b[1m";
  }
  return "";
}

}  // namespace

bool IsTerminal(Stream stream) { return isatty(DescriptorOf(stream)) == 1; }

std::size_t TerminalWidth(Stream stream) {
  winsize size{};
  return ioctl(DescriptorOf(stream), TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

std::size_t FindUnprintable(std::string_view text, std::size_t from) {
  return FindByte(text, from, [](std::uint8_t byte) {
    return (static_cast<int>(static_cast<std::uint8_t>(byte - ' ') > '~' - ' ') &
            static_cast<int>(byte != '\t')) != 0;
  });
}

void AppendPrintable(std::string_view text, std::string& out) {
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t plain = at;
    at = FindUnprintable(text, at);
    out.append(text, plain, at - plain);
    if (at < text.size()) AppendUtf8(VisibleForm(DecodeNext(text, at)), out);
  }
}

std::string Printable(std::string_view text) {
  std::string out;
  AppendPrintable(text, out);
  return out;
}

Painter::Painter(Stream stream)
    : has_colour_(IsTerminal(stream) && Environment("NO_COLOR").empty() &&
                  Environment("TERM") != "dumb") {}

void Painter::Append(Style style, std::string_view text, std::string& out) const {
  const bool is_coloured = has_colour_ && style != Style::kPlain && !text.empty();
  if (is_coloured) out += EscapeFor(style);
  AppendPrintable(text, out);
  if (is_coloured) out += "\x1b[0m";
}

void Print(std::string_view text) {
  while (!text.empty()) {
    const ssize_t written = write(STDOUT_FILENO, text.data(), text.size());
    if (written >= 0) {
      text.remove_prefix(written);
    } else if (errno != EINTR) {
      PrintError(std::string("cannot write to standard output: ") + std::strerror(errno));
      std::_Exit(kExitError);
    }
  }
}

void PrintIfFull(std::string& buffer) {
  constexpr std::size_t kFull = std::size_t{1} << 16;
  if (buffer.size() < kFull) return;
  Print(buffer);
  buffer.clear();
}

void PrintError(std::string_view message) {
  // On a terminal, a progress bar may occupy the line.
  const std::string line = (IsTerminal(Stream::kError) ? "\r\x1b[Knearmiss: " : "nearmiss: ") +
                           Printable(message) + "\n";
  std::fwrite(line.data(), 1, line.size(), stderr);
}

int Fail(const absl::Status& status) {
  PrintError(StdView(status.message()));
  return kExitError;
}

}  // namespace nearmiss::cli
