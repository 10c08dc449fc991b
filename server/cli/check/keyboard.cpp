#include "server/cli/check/keyboard.h"

#include <poll.h>
#include <unistd.h>

#include <cerrno>

#include "absl/strings/ascii.h"
#include "server/cli/output/terminal.h"

namespace nearmiss::cli {
namespace {

constexpr char kEndOfInput = '\x04';

// Unbuffered, so that no key is taken before the terminal is set up for it.
std::optional<char> ReadByte() {
  char byte = 0;
  ssize_t count = 0;
  while ((count = read(STDIN_FILENO, &byte, 1)) < 0 && errno == EINTR) {
  }
  return count == 1 ? std::optional(byte) : std::nullopt;
}

bool IsByteWaiting() {
  pollfd input{.fd = STDIN_FILENO, .events = POLLIN, .revents = 0};
  return poll(&input, 1, 0) > 0;
}

}  // namespace

Keyboard::Keyboard() {
  if (termios modes{}; tcgetattr(STDIN_FILENO, &modes) == 0) original_ = modes;
  TakeSingleKeys();
}

Keyboard::~Keyboard() {
  if (original_) tcsetattr(STDIN_FILENO, TCSANOW, &*original_);
}

void Keyboard::TakeSingleKeys() const {
  if (!original_) return;
  termios modes = *original_;
  // Ctrl-C comes as a key, so that the terminal is restored before the program ends.
  modes.c_lflag &= ~static_cast<tcflag_t>(ICANON | ECHO | ISIG);
  modes.c_cc[VMIN] = 1;
  modes.c_cc[VTIME] = 0;
  tcsetattr(STDIN_FILENO, TCSANOW, &modes);
}

std::optional<std::string> Keyboard::ReadKey(std::string_view prompt) {
  if (!original_) {
    std::optional<std::string> line = ReadLine(prompt);
    // Scripts may add "!" for all places of the word, which every answer now stands for.
    if (line && line->ends_with('!')) line->pop_back();
    return line;
  }
  Print(prompt);
  const std::optional<char> first = ReadByte();
  if (!first || *first == kEndOfInput) return std::nullopt;
  std::string key(1, *first);
  // An arrow key or a pasted text is not a series of answers. Nor is a script's Enter after its
  // key.
  while (*first != '\n' && IsByteWaiting()) {
    const std::optional<char> byte = ReadByte();
    if (!byte || *byte == '\n') break;
    if (*byte != '!') key += *byte;
  }
  if (key == "\n") key.clear();
  Print(Printable(key) + "\n");
  return key;
}

std::optional<std::string> Keyboard::ReadLine(std::string_view prompt) {
  if (original_) {
    termios modes = *original_;
    modes.c_lflag &= ~static_cast<tcflag_t>(ISIG);
    modes.c_cc[VEOL] = kInterrupt.front();
    tcsetattr(STDIN_FILENO, TCSANOW, &modes);
  }
  Print(prompt);
  std::string line;
  std::optional<char> byte;
  while ((byte = ReadByte()) && *byte != '\n' && *byte != kInterrupt.front()) line += *byte;
  TakeSingleKeys();
  if (byte == kInterrupt.front()) return "";
  if (!byte && line.empty()) return std::nullopt;
  return std::string(absl::StripAsciiWhitespace(line));
}

}  // namespace nearmiss::cli
