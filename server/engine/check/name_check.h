#pragma once
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "server/spelling/checker_pool.h"
#include "server/workspace/documents/document_words.h"
#include "server/workspace/index/file_list.h"

namespace nearmiss::engine {

// Finds typos in the names of one workspace's files and folders. A name is judged as an identifier
// is, by the words of the workspace's text and of all its names. Not thread-safe.
class NameCheck {
 public:
  // `words` are those of the text of `files`, which are below `root`.
  NameCheck(const std::string& root, const workspace::FileList& files,
            std::shared_ptr<const workspace::Vocabulary> words);

  // The spans are in `name`. A file's extension is not checked.
  const std::vector<spelling::Report>& ReportsOn(
      std::string_view name, bool is_folder,
      const std::shared_ptr<const settings::Settings>& settings);

 private:
  struct Rules {
    std::shared_ptr<const settings::Settings> for_names;
    std::map<std::string, std::vector<spelling::Report>> reports_by_text;
  };

  const std::shared_ptr<const workspace::Vocabulary> text_words_;
  const workspace::DocumentWords name_words_;
  spelling::CheckerPool checkers_;
  std::map<std::shared_ptr<const settings::Settings>, Rules> rules_;
};

}  // namespace nearmiss::engine
