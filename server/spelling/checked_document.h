#pragma once
#include <memory>
#include <optional>
#include <stop_token>
#include <string>
#include <string_view>

#include "server/spelling/checker.h"
#include "server/workspace/documents/document_index.h"
#include "server/workspace/documents/text_change.h"

namespace nearmiss::spelling {

// A text that is checked again after each edit, at a cost that follows the edit rather than the
// text. It counts its own words. Its reports always equal those that a Checker gives for the same
// text and counts. Use it from one thread at a time.
class CheckedDocument {
 public:
  // Cheap: the first Check does the work. For another type or other settings, make a new one.
  // `index` counts the text's words, and may be shared with searches.
  CheckedDocument(std::shared_ptr<const std::string> text, const syntax::FileType& type,
                  std::shared_ptr<const settings::Settings> settings,
                  std::shared_ptr<workspace::DocumentIndex> index =
                      std::make_shared<workspace::DocumentIndex>());

  // Cheap: the next Check finds what has changed.
  void Edit(std::shared_ptr<const std::string> text) { latest_ = std::move(text); }

  // `others` counts the workspace without this document, and may be null. Pass the same pointer for
  // as long as those counts stay the same: a new one has every unknown word judged again. Work
  // that is cancelled is taken up by the next call.
  CheckResult Check(std::shared_ptr<const workspace::Vocabulary> others,
                    const std::stop_token& stop = {});

  // Of the word that ends at this offset. The last Check must not have been cancelled.
  [[nodiscard]] Explanation Explain(std::size_t word_end) const;

 private:
  void StartOver();
  void UseOthers(std::shared_ptr<const workspace::Vocabulary> others);
  void ForgetVerdicts();
  void CatchUp();
  void Recount(const workspace::TextChange& change);

  const syntax::FileType& type_;
  const std::shared_ptr<const settings::Settings> settings_;
  const std::shared_ptr<workspace::DocumentIndex> index_;
  std::shared_ptr<const std::string> latest_;

  std::shared_ptr<const workspace::Vocabulary> others_;
  std::optional<workspace::JoinedVocabulary> joined_;
  workspace::ForwardedVocabulary vocabulary_;
  int scale_ = 0;  // Of the vocabulary, when the verdicts were reached.

  std::shared_ptr<const std::string> text_;  // What the blocks describe.
  SiftedText sifted_;
  std::optional<std::size_t> first_word_count_;  // Of the memo, after the first whole check.
};

}  // namespace nearmiss::spelling
