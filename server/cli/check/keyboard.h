#pragma once
#include <termios.h>

#include <optional>
#include <string>
#include <string_view>

namespace nearmiss::cli {

// Reads answers from standard input: single keys from a terminal, and whole lines from anything
// else. The terminal is as it was once this is destroyed.
class Keyboard {
 public:
  static constexpr std::string_view kInterrupt = "\x03";

  Keyboard();
  Keyboard(const Keyboard&) = delete;
  Keyboard& operator=(const Keyboard&) = delete;
  ~Keyboard();

  // Both print the prompt, and return nothing at the end of the input.
  std::optional<std::string> ReadKey(std::string_view prompt);
  std::optional<std::string> ReadLine(std::string_view prompt);

 private:
  void TakeSingleKeys() const;

  std::optional<termios> original_;  // If the input is a terminal.
};

}  // namespace nearmiss::cli
