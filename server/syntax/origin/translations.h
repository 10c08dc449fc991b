#pragma once
#include <span>
#include <string>
#include <string_view>

namespace nearmiss::syntax {

// Whether the path, from the workspace's root, is that of a translation into none of the languages:
// locale/de/app.po, i18n/fr.json, values-it/strings.xml, README.es.md. A text that names its own
// language in a directive is none.
bool IsForeignTranslation(std::string_view path, std::string_view text,
                          std::span<const std::string> languages);

// Whether text in the language of this code, such as "de", is checked. English always is.
bool IsAmongLanguages(std::string_view code, std::span<const std::string> languages);

// Whether it is the code of a widely used language, and seldom means anything else as a key.
bool IsLanguageCode(std::string_view code);

}  // namespace nearmiss::syntax
