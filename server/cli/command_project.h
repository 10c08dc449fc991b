#pragma once
#include <optional>
#include <string>

#include "server/cli/output/terminal.h"
#include "server/engine/project.h"

namespace nearmiss::cli {

// The project of a command that takes --language. Problems in the settings are printed as they are
// met.
struct CommandProject {
  explicit CommandProject(const std::optional<std::string>& languages)
      : project(
            {.overrides = {.languages = languages ? std::optional(settings::SplitList(*languages))
                                                  : std::nullopt},
             .on_settings_problem = [this](const settings::SettingsProblem& problem) {
               PrintError(problem.ToString());
               if (problem.is_error) exit_status = kExitError;
             }}) {}

  mutable int exit_status = 0;
  engine::Project project;
};

}  // namespace nearmiss::cli
