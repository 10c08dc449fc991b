#pragma once
#include <memory>
#include <stop_token>
#include <string>
#include <vector>

#include "server/spelling/checker.h"

namespace nearmiss {

// A text that is checked again after each edit, at a cost that follows the edit rather than the
// text. It counts its own words. Its reports always equal those of a new CheckedDocument of the
// same text. Use it from one thread at a time.
class CheckedDocument {
 public:
  // Cheap: the first Check does the work. For another type or other settings, make a new one.
  CheckedDocument(std::shared_ptr<const std::string> text, const FileType& type,
                  std::shared_ptr<const Settings> settings);
  ~CheckedDocument();

  // Cheap: the next Check finds what has changed.
  void Edit(std::shared_ptr<const std::string> text);

  // `others` counts the workspace without this document, and may be null. Pass the same pointer for
  // as long as those counts stay the same: a new one has every unknown word judged again. Work
  // that is cancelled is taken up by the next call.
  CheckResult Check(std::shared_ptr<const Vocabulary> others, const std::stop_token& stop = {});

  // The reasons for a report of the last Check, one sentence each.
  [[nodiscard]] std::vector<std::string> Explain(const Report& report) const;

 private:
  class State;

  std::unique_ptr<State> state_;
};

}  // namespace nearmiss
