#pragma once
#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace CLI {
class App;
}

namespace nearmiss::cli {

struct CommandSpec;

// Declares one command's arguments. It keeps CLI11, which is slow to compile, in a single file.
// `names` is "-k,--max-edits" for an option and "PATH" for a positional argument. The variables
// must outlive the parse: keep them in a shared_ptr that the action holds.
class Options {
 public:
  Options Subcommand(const std::string& name, const std::string& summary);

  void Flag(const std::string& names, bool& value, const std::string& help);
  // Calls `on_given` in the order of the command line, so that the last of two opposites wins.
  void Flag(const std::string& names, std::function<void()> on_given, const std::string& help);

  // T is std::string, double or std::size_t. `placeholder` names the value in the help.
  template <typename T>
  void Value(const std::string& names, const std::string& placeholder, std::optional<T>& value,
             const std::string& help);

  // An option that may be given many times, with one value each time.
  void Values(const std::string& names, const std::string& placeholder,
              std::vector<std::string>& values, const std::string& help);

  // One of the named values. `value` holds the default.
  template <typename T>
  void Choice(const std::string& names, T& value, std::vector<std::pair<std::string, T>> choices,
              const std::string& help) {
    std::vector<std::string> labels;
    labels.reserve(choices.size());
    for (const auto& choice : choices) labels.push_back(choice.first);
    ChoiceByIndex(names, labels, help, [&value, choices = std::move(choices)](std::size_t i) {
      value = choices[i].second;
    });
  }

  void Required(const std::string& name, std::string& value, const std::string& help);
  // All the remaining positional arguments.
  void Rest(const std::string& name, std::vector<std::string>& values, const std::string& help);

  // Command lines to end the help with, one a line.
  void Examples(const std::vector<std::string>& lines);

  // What to do if this is the innermost command given. Returns the exit status.
  void Action(std::function<int()> action);

  // All that has been declared for this command and those below it.
  [[nodiscard]] CommandSpec Describe() const;

  // Lets `declare` add to a program, parses the arguments and runs the chosen action. Returns its
  // status, or kExitError after naming a bad argument or a lack of memory.
  static int Main(const std::string& program, const std::string& summary, int argc, char** argv,
                  const std::function<void(Options&)>& declare);

 private:
  struct Actions;

  Options(CLI::App& app, Actions& actions) : app_(&app), actions_(&actions) {}
  void ChoiceByIndex(const std::string& names, const std::vector<std::string>& labels,
                     const std::string& help, const std::function<void(std::size_t)>& choose);

  CLI::App* app_;
  Actions* actions_;
};

}  // namespace nearmiss::cli
