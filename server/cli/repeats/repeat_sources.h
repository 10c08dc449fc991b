#pragma once
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "core/repeats/repeat_corpus.h"
#include "server/cli/repeats/source_map.h"

namespace nearmiss::cli {

// The text files that `repeats` looks at.
class RepeatSources {
 public:
  struct Place {
    std::string_view path;
    SourceMap::Position begin;
    SourceMap::Position end;
    std::string_view text;  // As the file has it.
  };

  // Reads the files at or below the paths, each once. Those that cannot be read are left out and
  // named in problems(). Fails if the rest are too much.
  absl::Status Read(const std::vector<std::string>& paths, bool honour_ignore_files);

  [[nodiscard]] const std::vector<absl::Status>& problems() const { return problems_; }
  [[nodiscard]] const RepeatCorpus& corpus() const { return corpus_; }

  // `span` is of the corpus.
  [[nodiscard]] Place PlaceOf(Span span) const;

 private:
  struct File {
    std::string path;
    std::string text;
    SourceMap map = {};
  };

  absl::Status ReadTexts(const std::vector<std::string>& paths);

  RepeatCorpus corpus_;
  std::vector<File> files_;  // By document.
  std::vector<absl::Status> problems_;
};

}  // namespace nearmiss::cli
