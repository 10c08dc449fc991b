#include "server/settings/layer.h"

#include <algorithm>

#include "absl/container/flat_hash_map.h"

namespace nearmiss::settings {
namespace {

void AppendPatterns(const std::vector<base::Regex>& patterns, std::vector<base::Regex>& all) {
  all.insert(all.end(), patterns.begin(), patterns.end());
}

}  // namespace

Settings MergeLayers(std::span<const Layer* const> layers) {
  Settings settings;
  absl::flat_hash_map<std::string, bool> is_switched_on;
  for (const Layer* layer : layers) {
    if (layer->languages) settings.languages = *layer->languages;
    settings.level = layer->level.value_or(settings.level);
    settings.scope = layer->scope.value_or(settings.scope);
    settings.min_word_length = layer->min_word_length.value_or(settings.min_word_length);
    settings.checks_file_names = layer->checks_file_names.value_or(settings.checks_file_names);
    AppendPatterns(layer->ignore_patterns, settings.ignore_patterns);
    if (!layer->include_patterns.empty()) settings.include_patterns = layer->include_patterns;
    AppendPatterns(layer->accepted_word_patterns, settings.accepted_word_patterns);
    AppendPatterns(layer->accepted_identifier_patterns, settings.accepted_identifier_patterns);
    for (const auto& [name, is_on] : layer->list_switches) is_switched_on[name] = is_on;
  }
  for (const Layer* layer : layers) {
    for (const std::string& language : layer->added_languages) {
      if (std::ranges::count(settings.languages, language) == 0)
        settings.languages.push_back(language);
    }
    for (const Layer::List& list : layer->lists) {
      if (!list.name.empty() && !is_switched_on[list.name]) continue;
      std::erase(settings.word_lists, list.words);
      settings.word_lists.push_back(list.words);
    }
  }
  return settings;
}

}  // namespace nearmiss::settings
