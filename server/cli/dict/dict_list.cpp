#include <algorithm>
#include <map>
#include <utility>

#include "absl/strings/str_join.h"
#include "core/text/strings.h"
#include "server/base/json/json.h"
#include "server/base/paths/paths.h"
#include "server/cli/dict/dict_actions.h"
#include "server/cli/output/terminal.h"
#include "server/engine/words/dictionaries.h"

namespace nearmiss::cli {
namespace {

// As text, a heading above each run of rows of one kind.
class DictListing {
 public:
  explicit DictListing(DictFormat format) : format_(format) {}

  void Start(std::string_view kind, std::string heading) {
    kind_ = kind;
    heading_ = std::move(heading);
  }

  void Row(std::string_view name, std::string_view source, std::string_view remark) {
    if (format_ == DictFormat::kJson) {
      base::Json::Object({{"kind", kind_}, {"name", name}, {"source", source}}).AppendLine(out_);
      return;
    }
    if (!heading_.empty()) {
      painter_.Append(Style::kBold, std::exchange(heading_, ""), out_);
      out_ += '\n';
    }
    out_ += "  " + Printable(name);
    if (!remark.empty()) painter_.Append(Style::kFaint, Concat("  (", remark, ")"), out_);
    out_ += '\n';
  }

  [[nodiscard]] const std::string& text() const { return out_; }

 private:
  DictFormat format_;
  Painter painter_;
  std::string_view kind_;
  std::string heading_;
  std::string out_;
};

void ListInstalled(const engine::DictionariesInUse& in_use, DictListing& listing) {
  listing.Start("installed", "Installed Hunspell dictionaries");
  // Regions often share one file.
  std::map<std::string, std::vector<std::string>> names_by_path;
  for (const dictionaries::HunspellFiles& files : in_use.installed)
    names_by_path[base::RealPath(files.dic_path)].push_back(files.name);
  for (const auto& [path, names] : names_by_path)
    listing.Row(absl::StrJoin(names, " "), path, path);
}

void ListWordLists(const engine::DictionariesInUse& in_use, DictListing& listing) {
  listing.Start("list", "Word lists in use");
  for (const auto& list : in_use.word_lists) {
    const std::size_t forbidden =
        std::ranges::count_if(list->entries(), &dictionaries::WordEntry::is_forbidden);
    listing.Row(base::PlaceName(list->source()), list->source(),
                Concat(list->entries().size() - forbidden, " accepted, ", forbidden, " forbidden"));
  }
}

void ListWordsOf(const std::string& path, const engine::DictionariesInUse& in_use,
                 DictListing& listing) {
  listing.Start("word", "Words of " + base::PlaceName(path));
  for (const auto& list : in_use.word_lists) {
    if (list->source() != path) continue;
    for (const dictionaries::WordEntry& entry : list->entries()) {
      if (!entry.is_forbidden) listing.Row(entry.word, path, "");
    }
  }
}

}  // namespace

int PrintDictionaries(const DictArguments& arguments) {
  const CommandProject opened(arguments.language);
  const absl::StatusOr<engine::DictionariesInUse> in_use =
      engine::ListDictionaries(opened.project, arguments.file);
  if (!in_use.ok()) return Fail(in_use.status());
  DictListing listing(arguments.format);
  if (!arguments.is_for_user) {
    listing.Start("language", "Languages in use");
    for (const auto& language : in_use->languages.all())
      listing.Row(language->name(), language->origin(), language->origin());
    ListInstalled(*in_use, listing);
    ListWordLists(*in_use, listing);
  }
  ListWordsOf(engine::WordListPath(arguments.is_for_user, "."), *in_use, listing);
  Print(listing.text());
  return opened.exit_status;
}

}  // namespace nearmiss::cli
