#pragma once
#include <memory>
#include <string_view>

#include "absl/status/statusor.h"
#include "dictionaries/language.h"

namespace nearmiss::dictionaries {

// The dictionary that FindHunspell finds for the name. Each is loaded once and then kept for as
// long as the process runs. Thread-safe.
absl::StatusOr<std::shared_ptr<const Language>> LoadHunspell(std::string_view name);

}  // namespace nearmiss::dictionaries
