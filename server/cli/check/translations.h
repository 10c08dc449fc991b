#pragma once
#include <span>
#include <string>
#include <string_view>

namespace nearmiss {

// Whether the path, from the workspace's root, is that of a translation into none of the languages:
// locale/de/app.po, i18n/fr.json, values-it/strings.xml, README.es.md.
bool IsForeignTranslation(std::string_view path, std::span<const std::string> languages);

}  // namespace nearmiss
