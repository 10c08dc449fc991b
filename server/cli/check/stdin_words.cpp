#include "server/cli/check/stdin_words.h"

#include <algorithm>

#include "server/files/file_io.h"
#include "server/workspace/document_words.h"
#include "server/workspace/words_around.h"

namespace nearmiss {
namespace {

WordUsage Less(WordUsage all, const WordUsage& part) {
  return {all.count - std::min(all.count, part.count), all.files - std::min(all.files, part.files),
          all.in_code - std::min(all.in_code, part.in_code)};
}

class WordsWithReplacedFile final : public Vocabulary {
 public:
  WordsWithReplacedFile(std::shared_ptr<const Vocabulary> workspace, std::string_view saved_text,
                        std::string_view text)
      : workspace_(std::move(workspace)), saved_(saved_text), given_(text) {}

  [[nodiscard]] WordUsage Usage(std::string_view key) const override {
    return Less(both_.Usage(key), saved_.Usage(key));
  }

  [[nodiscard]] WordUsage Total() const override { return Less(both_.Total(), saved_.Total()); }

  void ForEachNear(std::string_view key, std::size_t max_edits,
                   absl::FunctionRef<void(std::string_view, std::size_t)> visit) const override {
    both_.ForEachNear(key, max_edits, [&](std::string_view word, std::size_t edits) {
      if (Usage(word).count > 0) visit(word, edits);
    });
  }

 private:
  const std::shared_ptr<const Vocabulary> workspace_;
  const DocumentWords saved_;
  const DocumentWords given_;
  const JoinedVocabulary both_{*workspace_, given_};
};

}  // namespace

std::shared_ptr<const Vocabulary> WordsOfStandardInput(std::string_view text,
                                                       const std::string& root,
                                                       const std::optional<std::string>& path) {
  if (!path) return std::make_shared<DocumentWords>(text);
  std::string saved_text;
  if (!ReadText(*path, saved_text).ok()) saved_text.clear();  // It need not exist.
  return std::make_shared<WordsWithReplacedFile>(WordsAround(root, {&*path, 1}), saved_text, text);
}

}  // namespace nearmiss
