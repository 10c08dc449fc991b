#include <algorithm>
#include <map>
#include <utility>

#include "absl/strings/str_join.h"
#include "core/text/strings.h"
#include "dictionaries/hunspell/finder.h"
#include "dictionaries/languages.h"
#include "server/cli/dict/dict_actions.h"
#include "server/cli/output/json_line.h"
#include "server/cli/output/terminal.h"
#include "server/files/paths.h"

namespace nearmiss {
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
      JsonLine(out_).Text("kind", kind_).Text("name", name).Text("source", source).End();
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

void ListInstalled(DictListing& listing) {
  listing.Start("installed", "Installed Hunspell dictionaries");
  // Regions often share one file.
  std::map<std::string, std::vector<std::string>> names_by_path;
  for (const HunspellFiles& files : InstalledHunspell())
    names_by_path[RealPath(files.dic_path)].push_back(files.name);
  for (const auto& [path, names] : names_by_path)
    listing.Row(absl::StrJoin(names, " "), path, path);
}

void ListWordLists(const Settings& settings, DictListing& listing) {
  listing.Start("list", "Word lists in use");
  for (const auto& list : settings.word_lists) {
    const std::size_t forbidden = std::ranges::count_if(list->entries(), &WordEntry::is_forbidden);
    listing.Row(PlaceName(list->source()), list->source(),
                Concat(list->entries().size() - forbidden, " accepted, ", forbidden, " forbidden"));
  }
}

void ListWordsOf(const std::string& path, const Settings& settings, DictListing& listing) {
  listing.Start("word", "Words of " + PlaceName(path));
  for (const auto& list : settings.word_lists) {
    if (list->source() != path) continue;
    for (const WordEntry& entry : list->entries()) {
      if (!entry.is_forbidden) listing.Row(entry.word, path, "");
    }
  }
}

}  // namespace

int ListDictionaries(const DictArguments& arguments) {
  const auto [settings, exit_status] = DictSettings(arguments);
  const auto languages = Languages::Load(settings->languages);
  if (!languages.ok()) return Fail(languages.status());
  DictListing listing(arguments.format);
  if (!arguments.is_for_user) {
    listing.Start("language", "Languages in use");
    for (const auto& language : languages->all())
      listing.Row(language->name(), language->origin(), language->origin());
    ListInstalled(listing);
    ListWordLists(*settings, listing);
  }
  ListWordsOf(ChosenWordsPath(arguments), *settings, listing);
  Print(listing.text());
  return exit_status;
}

}  // namespace nearmiss
