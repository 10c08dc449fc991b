// usage: nearmiss-fuzz --target=NAME [libFuzzer's flags] [CORPUS... | INPUT...]
// With no target it lists them.
#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <span>

#include "core/text/strings.h"
#include "tests/fuzz/targets.h"
#include "tests/support/temp_folder.h"

namespace nearmiss::fuzz {
namespace {

struct Target {
  std::string_view name;
  void (*run)(std::string_view input);
};

constexpr Target kTargets[] = {
    {"framing", Framing},       {"json", JsonMessage},   {"uri", Uri},
    {"decoding", Decoding},     {"lexers", Lexers},      {"checker", Checking},
    {"globs", Globs},           {"words", WordLists},    {"settings", SettingsFiles},
    {"costs", CostFile},        {"index", DamagedIndex}, {"search", IndexedSearch},
    {"git", GitFiles},          {"git-index", GitIndex}, {"baseline", Baselines},
    {"message", CommitMessage},
};

const Target* chosen_target = nullptr;

void ChooseTarget(std::span<char*> arguments) {
  for (const Target& target : kTargets) {
    if (std::ranges::count(arguments, Concat("--target=", target.name)) > 0)
      chosen_target = &target;
  }
  if (chosen_target != nullptr) return;
  for (const Target& target : kTargets) std::cout << target.name << '\n';
  std::exit(arguments.size() > 1 ? 2 : 0);
}

void HideUsersFolders() {
  static const testing::TempFolder home;
  for (const char* name : {"HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME", "NEARMISS_CACHE_DIR"}) {
    setenv(name, home.path().c_str(), 1);
  }
}

}  // namespace

void Require(bool holds, std::string_view promise) {
  if (holds) return;
  std::cerr << "broken promise: " << promise << '\n';
  std::abort();
}

void RequireNextSpan(Span span, std::string_view text, std::size_t& done) {
  Require(done <= span.begin && span.begin < span.end && span.end <= text.size(),
          "spans are in order, inside the text and not empty");
  done = span.end;
}

std::string_view TakeLine(std::string_view& input) {
  const std::string_view line = input.substr(0, input.find('\n'));
  input.remove_prefix(std::min(line.size() + 1, input.size()));
  return line;
}

extern "C" int LLVMFuzzerInitialize(int* count, char*** arguments) {
  ChooseTarget({*arguments, static_cast<std::size_t>(*count)});
  HideUsersFolders();
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  chosen_target->run({reinterpret_cast<const char*>(data), size});
  return 0;
}

}  // namespace nearmiss::fuzz
