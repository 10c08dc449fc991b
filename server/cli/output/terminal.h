#pragma once
#include <cstddef>
#include <string>
#include <string_view>

#include "absl/status/status.h"

namespace nearmiss::cli {

// What the exit statuses 0 and 1 mean depends on the command.
inline constexpr int kExitError = 2;

enum class Stream { kOut, kError };

bool IsTerminal(Stream stream);
// The terminal's columns, or 80 if the stream is none.
std::size_t TerminalWidth(Stream stream);

// The first byte at or after `from` that is neither printable ASCII nor a tab, else the size.
std::size_t FindUnprintable(std::string_view text, std::size_t from);

// Appends text with its control characters, other than tabs, shown as visible symbols, one for one.
// Every piece of users' text in text output goes through it.
void AppendPrintable(std::string_view text, std::string& out);
std::string Printable(std::string_view text);

enum class Style { kPlain, kPath, kNumber, kWrong, kRight, kChanged, kFaint, kBold };

// Colours text for a stream that is a terminal, unless NO_COLOR is set.
class Painter {
 public:
  explicit Painter(Stream stream = Stream::kOut);

  [[nodiscard]] bool has_colour() const { return has_colour_; }

  // Appends `text`, made printable.
  void Append(Style style, std::string_view text, std::string& out) const;

 private:
  bool has_colour_;
};

// Writes to standard output. A failed write, say to a full disk, ends the program with status 2.
void Print(std::string_view text);
// Prints and clears `buffer` once it has grown large.
void PrintIfFull(std::string& buffer);

// Writes "nearmiss: message" to standard error, as one printable line.
void PrintError(std::string_view message);
// Prints the status's message and returns the exit status for errors.
int Fail(const absl::Status& status);

}  // namespace nearmiss::cli
