#pragma once
#include <optional>
#include <string>

namespace nearmiss::client {

// Lines from standard input. On a terminal they come with a prompt, editing and a saved history.
class LineInput {
 public:
  LineInput();

  // Nothing at the end of the input.
  std::optional<std::string> Read();

  [[nodiscard]] bool is_terminal() const { return is_terminal_; }

 private:
  bool is_terminal_;
  std::string history_path_;  // Empty if there is nowhere to keep it.
};

}  // namespace nearmiss::client
