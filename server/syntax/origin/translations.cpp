#include "server/syntax/origin/translations.h"

#include <algorithm>

#include "server/base/ascii.h"

namespace nearmiss::syntax {
namespace {

// Language codes, except those that usually mean something else in a path: cs, id, pl, sh.
constexpr std::string_view kLocaleCodes =
    "af bg ca cy da de el eo es et eu fi fr ga gl hr hu it ja ko lt lv nb nl nn pt ro ru sk sl sq "
    "sr sv tr uk vi zh";

// "pt" for pt, pt_BR, pt-BR.json and pt.lproj; else nothing.
std::string_view LanguageOf(std::string_view name) {
  const std::string_view code =
      name.substr(0, base::ascii::SkipWhile(name, 0, base::ascii::IsLower));
  const bool is_whole =
      code.size() == name.size() || base::ascii::IsOneOf(name[code.size()], "_-.@");
  return code.size() == 2 && is_whole ? code : "";
}

// The language of a file or folder that is named for one, as its parent shows.
std::string_view LanguageOfEntry(std::string_view parent, std::string_view name, bool is_folder) {
  if (name.starts_with("values-")) return LanguageOf(name.substr(7));
  const std::string_view code = LanguageOf(name);
  if (name.ends_with(".lproj")) return code;
  if (base::ascii::IsListed(parent, "locale locales _locales translations i18n l10n po")) {
    // Beside the translations lie scripts such as db.py.
    const bool is_script =
        base::ascii::IsListed(name.substr(name.rfind('.') + 1), "py c h go rs sh");
    return is_folder || !is_script ? code : "";
  }
  // These folders hold other things too: docs/de-duplication, lang/go.
  const bool is_bare = name.size() == 2 || name.size() == std::string_view("pt_BR").size();
  const bool may_hold_translations = base::ascii::IsListed(parent, "lang langs doc docs man");
  return may_hold_translations && is_folder && is_bare && base::ascii::IsListed(code, kLocaleCodes)
             ? code
             : "";
}

// README.de.md, messages_pt_BR.properties.
std::string_view LanguageBeforeEnding(std::string_view name) {
  const std::size_t ending = name.rfind('.');
  if (!base::ascii::IsListed(name.substr(ending + 1), "md rst txt html properties resx")) return "";
  const std::size_t sign = name.find(name.ends_with(".properties") ? '_' : '.');
  const std::string_view code = sign < ending ? LanguageOf(name.substr(sign + 1)) : "";
  return base::ascii::IsListed(code, kLocaleCodes) ? code : "";
}

std::string_view LanguageInPath(std::string_view path) {
  std::string_view name;
  for (std::size_t at = 0; at <= path.size(); at += name.size() + 1) {
    const std::string_view parent = name;
    name = path.substr(at, base::ascii::FindOrEnd(path, at, "/") - at);
    const std::string_view code = LanguageOfEntry(parent, name, at + name.size() < path.size());
    if (!code.empty()) return code;
  }
  return LanguageBeforeEnding(name);
}

bool HasForeignPath(std::string_view path, std::span<const std::string> languages) {
  const std::string_view code = LanguageInPath(path);
  // A catalogue whose path does not tell is in some language other than English.
  if (code.empty()) {
    return path.ends_with(".po") && std::ranges::all_of(languages, [](const std::string& name) {
             return name.starts_with("en");
           });
  }
  return !IsAmongLanguages(code, languages);
}

}  // namespace

bool IsAmongLanguages(std::string_view code, std::span<const std::string> languages) {
  return code == "en" || std::ranges::any_of(languages, [&](std::string_view name) {
           // A dictionary may be given by its path.
           return name.substr(name.rfind('/') + 1).starts_with(code);
         });
}

bool IsLanguageCode(std::string_view code) {
  return base::ascii::IsListed(code, kLocaleCodes) ||
         base::ascii::IsListed(code, "ar br cs en fa he hi la lb ms no oc pl sw th tl");
}

bool IsForeignTranslation(std::string_view path, std::string_view text,
                          std::span<const std::string> languages) {
  return HasForeignPath(path, languages) && text.find("nearmiss:language") == text.npos;
}

}  // namespace nearmiss::syntax
