#include "dictionaries/hunspell/finder.h"

#include <algorithm>
#include <array>
#include <filesystem>
#include <map>
#include <nuspell/finder.hxx>
#include <optional>
#include <utility>

#include "absl/strings/ascii.h"
#include "core/distance/osa.h"
#include "core/text/strings.h"
#include "core/text/utf8.h"
#include "dictionaries/locale_tag.h"

namespace nearmiss::dictionaries {
namespace {

namespace fs = std::filesystem;

// The Debian packages that are not simply hunspell-LANGUAGE.
constexpr auto kOddPackageNames = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"de", "de-de"},
    {"de-at", "de-at"},
    {"de-ch", "de-ch"},
    {"en-au", "en-au"},
    {"en-ca", "en-ca"},
    {"en-za", "en-za"},
    {"nb", "no"},
    {"nn", "no"},
    {"pt", "pt-pt"},
    {"pt-br", "pt-br"},
});

std::optional<HunspellFiles> FilesBeside(const fs::path& dic) {
  const fs::path aff = fs::path(dic).replace_extension(".aff");
  std::error_code ignored;
  if (dic.extension() != ".dic" || !fs::is_regular_file(dic, ignored) ||
      !fs::is_regular_file(aff, ignored)) {
    return std::nullopt;
  }
  return HunspellFiles{dic.stem(), dic, aff};
}

std::string DebianPackage(std::string_view tag) {
  for (const std::string_view wanted : {tag, LanguageOfTag(tag)}) {
    for (const auto& [known, package] : kOddPackageNames) {
      if (known == wanted) return Concat("hunspell-", package);
    }
  }
  return Concat("hunspell-", LanguageOfTag(tag));
}

absl::Status NotInstalledError(std::string_view name, const std::vector<HunspellFiles>& installed) {
  const std::string tag = LocaleTag(name);
  std::string message = Concat("no dictionary for language '", name, "'");
  const std::size_t code_size = LanguageOfTag(tag).size();
  const auto is_tag_byte = [](char byte) { return byte == '-' || absl::ascii_isalnum(byte); };
  if ((code_size == 2 || code_size == 3) && std::ranges::all_of(tag, is_tag_byte)) {
    message +=
        Concat(": install its Hunspell dictionary (on Debian and Ubuntu: apt install ",
               DebianPackage(tag), ") or put its .dic and .aff files in a folder of $DICPATH");
  } else {
    message += ": a language is a code such as 'de' or 'pt-BR', or the path of a .dic file";
  }
  // Any two codes of two letters are near each other, so those get no guess.
  std::vector<std::string> usable = {"en", "en-US", "en-GB"};
  for (const HunspellFiles& files : installed) {
    usable.emplace_back(LanguageOfTag(LocaleTag(files.name)));
    usable.push_back(files.name);
  }
  const auto nearest = std::ranges::find_if(usable, [&](const std::string& other) {
    return OsaDistanceWithin(DecodeUtf8(tag), DecodeUtf8(LocaleTag(other)), 1).has_value();
  });
  if (tag.size() > 2 && nearest != usable.end())
    message += Concat("; did you mean '", *nearest, "'?");
  return absl::NotFoundError(message);
}

}  // namespace

std::vector<HunspellFiles> InstalledHunspell() {
  std::vector<fs::path> folders;
  nuspell::append_default_dir_paths(folders);
  std::map<std::string, HunspellFiles> by_name;
  for (const fs::path& folder : folders) {
    std::error_code error;
    for (fs::directory_iterator entry(folder, error), end; !error && entry != end;
         entry.increment(error)) {
      if (const auto files = FilesBeside(entry->path())) by_name.try_emplace(files->name, *files);
    }
  }
  std::vector<HunspellFiles> installed;
  installed.reserve(by_name.size());
  for (auto& entry : by_name) installed.push_back(std::move(entry.second));
  return installed;
}

absl::StatusOr<HunspellFiles> FindHunspell(std::string_view name) {
  if (name.ends_with(".dic")) {
    if (auto files = FilesBeside(name)) return *std::move(files);
    return absl::NotFoundError(
        Concat(name, ": a Hunspell dictionary needs this file and its .aff file beside it"));
  }
  const std::string tag = LocaleTag(name);
  const std::vector<HunspellFiles> installed = InstalledHunspell();
  // For "de": de itself, then de_DE, then any other region. For "de-DE": also de_DE_frami.
  for (const std::string& wanted : {tag, Concat(tag, "-", tag), tag + '-'}) {
    for (const HunspellFiles& files : installed) {
      const std::string other = LocaleTag(files.name);
      if (wanted.ends_with('-') ? other.starts_with(wanted) : other == wanted) return files;
    }
  }
  return NotInstalledError(name, installed);
}

}  // namespace nearmiss::dictionaries
