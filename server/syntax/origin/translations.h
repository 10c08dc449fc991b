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

}  // namespace nearmiss::syntax
