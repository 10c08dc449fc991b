#pragma once
#include <memory>
#include <stop_token>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "server/settings/settings.h"
#include "server/spelling/lexing/file_type.h"
#include "server/spelling/report.h"
#include "server/workspace/vocabulary.h"

namespace nearmiss {

struct CheckResult {
  std::vector<Report> reports;  // In the order of the text. Their spans do not overlap.
  // What could not be honoured, such as a language that is not installed. The rest was checked.
  std::vector<absl::Status> problems;
  bool is_cancelled = false;  // If so, the reports are incomplete.
};

// Checks whole texts against one set of settings and counts. Threads may share it. It remembers
// what it works out about each word, so keep it for as long as the counts stay the same.
class Checker {
 public:
  // `vocabulary` must outlive the checker, and should count the texts that are checked.
  Checker(std::shared_ptr<const Settings> settings, const Vocabulary& vocabulary);
  ~Checker();

  // `text` is decoded, as DecodeText leaves it. Takes time linear in its size.
  [[nodiscard]] CheckResult Check(std::string_view text, const FileType& type,
                                  const std::stop_token& stop = {}) const;

 private:
  class State;

  std::unique_ptr<State> state_;
};

}  // namespace nearmiss
