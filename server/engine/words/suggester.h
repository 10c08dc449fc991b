#pragma once
#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "server/engine/project.h"
#include "server/spelling/rules/rulebook.h"

namespace nearmiss::engine {

struct Suggestions {
  bool is_correct = false;
  std::vector<std::string> words = {};  // Best first.
};

// Corrects words that stand in no text, with the settings of the current folder.
class Suggester {
 public:
  // With `uses_counts`, the words of the current folder's workspace rank the suggestions, as in a
  // check. Fails if a language cannot be loaded.
  static absl::StatusOr<Suggester> Open(const Project& project, bool uses_counts);

  // On all cores.
  [[nodiscard]] std::vector<Suggestions> Suggest(std::span<const std::string> words,
                                                 std::size_t limit) const;

 private:
  std::shared_ptr<const spelling::Rulebook> rulebook_;
  std::shared_ptr<const workspace::Vocabulary> vocabulary_;
};

}  // namespace nearmiss::engine
