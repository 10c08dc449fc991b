#pragma once
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cstdlib>
#include <string>
#include <string_view>
#include <vector>

#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"
#include "core/text/strings.h"
#include "server/settings/resolver.h"
#include "tests/support/temp_folder.h"

namespace nearmiss::settings {

// A repository, and a home folder apart from it.
class SettingsTest : public ::testing::Test {
 protected:
  SettingsTest() {
    setenv("HOME", home_.path().c_str(), 1);
    unsetenv("XDG_CONFIG_HOME");
    unsetenv("XDG_DATA_HOME");
    project_.Write(".git/HEAD", "");
  }

  std::shared_ptr<const Settings> For(std::string_view file = "a.txt") {
    return resolver_.Resolve(project_.Path(file)).settings;
  }

  // One item for each word: "+" if accepted, "?" if not listed, "-" and any corrections if
  // forbidden.
  std::string Rulings(const std::vector<std::string>& words, std::string_view file = "a.txt") {
    std::vector<std::string> rulings;
    for (const std::string& word : words) {
      const auto listed = For(file)->Find(word);
      const bool is_forbidden = listed && listed->entry->is_forbidden;
      rulings.push_back(is_forbidden ? "-" + absl::StrJoin(listed->entry->corrections, ",")
                                     : (listed ? "+" : "?"));
    }
    return absl::StrJoin(rulings, " ");
  }

  std::vector<std::string> Checked(std::vector<std::string> files) {
    std::erase_if(files,
                  [&](auto& file) { return resolver_.Resolve(project_.Path(file)).why_excluded; });
    return files;
  }

  std::vector<std::string> Skipped(std::string_view text, std::string_view file = "a.txt") {
    std::vector<Span> spans;
    for (const base::Regex& regex : For(file)->ignore_patterns)
      EXPECT_TRUE(regex.FindAll(text, spans).ok());
    std::vector<std::string> skipped;
    skipped.reserve(spans.size());
    for (const Span span : spans) skipped.emplace_back(span.In(text));
    return skipped;
  }

  testing::TempFolder home_;
  testing::TempFolder project_;
  // Those of our own files start with "error ".
  std::vector<std::string> problems_;
  SettingsResolver resolver_{{.on_problem = [this](const SettingsProblem& problem) {
    problems_.push_back(
        Concat(problem.is_error ? "error " : "",
               absl::StrReplaceAll(problem.ToString(), {{project_.path() + "/", ""}})));
  }}};
};

}  // namespace nearmiss::settings
