#pragma once
#include <optional>
#include <string>

#include "server/engine/edits/planner.h"

namespace nearmiss::engine {

// A place in the workspace, while a plan is made.
struct Site {
  [[nodiscard]] bool IsSeen() const { return consent == Consent::kSeen; }
  [[nodiscard]] bool IsName() const { return spelling::IsNameRole(place.role); }
  [[nodiscard]] bool IsPath() const { return text->type == nullptr; }
  // The word as it is written there.
  [[nodiscard]] std::string Written() const {
    return place.name.substr(place.span.begin - place.name_span.begin, place.span.size());
  }
  // The name around the word, once it is corrected.
  [[nodiscard]] std::string NewName() const {
    return std::string(place.name)
        .replace(place.span.begin - place.name_span.begin, place.span.size(), replacement);
  }

  const EditableText* text = nullptr;
  spelling::Place place = {};
  std::optional<Consent> consent = {};  // Of the wish for it, if there is one.
  std::string replacement = {};         // Empty until one is known.
};

}  // namespace nearmiss::engine
