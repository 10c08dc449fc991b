#pragma once
#include <cstddef>
#include <memory>
#include <stop_token>
#include <string>
#include <vector>

#include "server/spelling/checker.h"

namespace nearmiss {

// The bytes `removed` of a text gave way to `inserted` new ones.
struct TextChange {
  Span removed;
  std::size_t inserted = 0;
};

// A text that is checked again after each edit, at a cost that follows the edit rather than the
// text. It counts its own words. Its reports always equal those of a new CheckedDocument of the
// same text. Use it from one thread at a time.
class CheckedDocument {
 public:
  // Cheap: the first Check does the work. For another type or other settings, make a new one.
  CheckedDocument(std::shared_ptr<const std::string> text, const FileType& type,
                  std::shared_ptr<const Settings> settings);
  ~CheckedDocument();

  // Cheap: changes add up until the next Check. `change` may cover more than what differs.
  void Edit(std::shared_ptr<const std::string> text, TextChange change);
  // The same, finding the change by comparing the two texts from both ends.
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
