#include "server/cli/check/translations.h"

#include <algorithm>

#include "server/spelling/lexing/ascii.h"

namespace nearmiss {
namespace {

// Without those that more often name something else in a path, such as cs, id, pl and sh.
constexpr std::string_view kLocaleCodes =
    "af bg ca cy da de el eo es et eu fi fr ga gl hr hu it ja ko lt lv nb nl nn pt ro ru sk sl sq "
    "sr sv tr uk vi zh";

// "pt" for pt, pt_BR, pt-BR.json and pt.lproj; else nothing.
std::string_view LanguageOf(std::string_view name) {
  const std::string_view code = name.substr(0, ascii::SkipWhile(name, 0, ascii::IsLower));
  const bool is_whole = code.size() == name.size() || ascii::IsOneOf(name[code.size()], "_-.@");
  return code.size() == 2 && is_whole ? code : "";
}

std::string_view LanguageInPath(std::string_view path) {
  std::string_view parent;
  std::string_view name;
  for (std::size_t at = 0; at <= path.size(); at += name.size() + 1) {
    parent = name;
    name = path.substr(at, ascii::FindOrEnd(path, at, "/") - at);
    const bool is_place = ascii::IsListed(parent, "locale locales translations i18n l10n po") ||
                          name.ends_with(".lproj");
    // Beside the translations lie scripts such as db.py.
    const bool is_data = at + name.size() < path.size() ||
                         !ascii::IsListed(name.substr(name.rfind('.') + 1), "py c h go rs sh");
    if (is_place && is_data && !LanguageOf(name).empty()) return LanguageOf(name);
    if (name.starts_with("values-") && !LanguageOf(name.substr(7)).empty())
      return name.substr(7, 2);
  }
  // README.de.md, messages_pt_BR.properties.
  const std::size_t ending = name.rfind('.');
  if (!ascii::IsListed(name.substr(ending + 1), "md rst txt html properties resx")) return "";
  const std::size_t sign = name.find(name.ends_with(".properties") ? '_' : '.');
  const std::string_view code = sign < ending ? LanguageOf(name.substr(sign + 1)) : "";
  return ascii::IsListed(code, kLocaleCodes) ? code : "";
}

}  // namespace

bool IsForeignTranslation(std::string_view path, std::span<const std::string> languages) {
  const std::string_view code = LanguageInPath(path);
  // A catalogue whose path does not tell is in some language other than English.
  if (code.empty()) {
    return path.ends_with(".po") && std::ranges::all_of(languages, [](const std::string& name) {
             return name.starts_with("en");
           });
  }
  return code != "en" && std::ranges::none_of(languages, [&](std::string_view name) {
           // A dictionary may be given by its path.
           return name.substr(name.rfind('/') + 1).starts_with(code);
         });
}

}  // namespace nearmiss
