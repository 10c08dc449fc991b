#include "server/syntax/origin/frozen.h"

#include <algorithm>
#include <string>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_split.h"
#include "core/text/strings.h"
#include "server/base/ascii.h"
#include "server/base/paths/paths.h"
#include "server/syntax/types/file_type.h"

namespace nearmiss::syntax {
namespace {

// A path in lower case, cut up. For tests/ui/a.approved.txt the folders are "tests" and "ui", the
// stem is "a", and the endings are "approved" and "txt".
struct PathParts {
  explicit PathParts(std::string_view path) {
    folders = absl::StrSplit(absl::AsciiStrToLower(AbslView(path)), '/');
    endings = absl::StrSplit(folders.back(), '.');
    folders.pop_back();
    stem = endings.front();
    endings.erase(endings.begin());
  }

  [[nodiscard]] bool IsBelow(std::string_view names) const {
    return std::ranges::any_of(
        folders, [&](const std::string& folder) { return base::ascii::IsListed(folder, names); });
  }
  [[nodiscard]] bool EndsIn(std::string_view names) const {
    return !endings.empty() && base::ascii::IsListed(endings.back(), names);
  }
  [[nodiscard]] bool HasInnerEnding(std::string_view names) const {
    return endings.size() > 1 && base::ascii::IsListed(endings[endings.size() - 2], names);
  }

  std::vector<std::string> folders;
  std::string stem;
  std::vector<std::string> endings;
};

// Where the first line from `from` on that starts with `start` begins, or npos.
std::size_t FindLineStarting(std::string_view text, std::string_view start, std::size_t from = 0) {
  std::size_t at = text.find(start, from);
  while (at != std::string_view::npos && at > 0 && text[at - 1] != '\n')
    at = text.find(start, at + 1);
  return at;
}

bool HasLineStarting(std::string_view text, std::string_view start) {
  return FindLineStarting(text, start) != std::string_view::npos;
}

bool IsSignedText(std::string_view text) {
  // A program or a page that only shows such a message has other text before it.
  const std::size_t first = base::ascii::SkipWhile(text, 0, base::ascii::OneOf(" \t\r\n"));
  if (base::ascii::HasAt(text, first, "-----BEGIN PGP SIGNED MESSAGE-----")) return true;
  // Authenticode, in the comments of PowerShell, XML, VBScript and JScript.
  for (const std::string_view comment : {"# ", "<!-- ", "'' ", "// "}) {
    if (HasLineStarting(text, Concat(comment, "SIG ", comment == "<!-- " ? "# " : comment,
                                     "Begin signature block"))) {
      return true;
    }
  }
  constexpr std::string_view kSignedSource = "SignedSource<<";
  const std::size_t mark = text.find(kSignedSource);
  if (mark == std::string_view::npos) return false;
  const std::size_t digits = mark + kSignedSource.size();
  return base::ascii::SkipWhile(text, digits, base::ascii::IsHex) == digits + 32;
}

bool HasUnifiedHunk(std::string_view text) {
  for (std::size_t at = FindLineStarting(text, "--- "); at != std::string_view::npos;
       at = FindLineStarting(text, "--- ", at + 1)) {
    const std::size_t second = base::ascii::FindOrEnd(text, at, "\n") + 1;
    if (base::ascii::HasAt(text, second, "+++ ") &&
        base::ascii::HasAt(text, base::ascii::FindOrEnd(text, second, "\n") + 1, "@@ -")) {
      return true;
    }
  }
  return false;
}

// A file of any other type may show a patch, and is not one.
bool IsPatch(const FileType& type, std::string_view text) {
  return type.family == Family::kPatch ||
         ((type.family == Family::kUnknown || type.family == Family::kText) &&
          HasUnifiedHunk(text));
}

bool IsSnapshot(const PathParts& path) {
  return path.IsBelow("__snapshots__ __file_snapshots__ _snaps") ||
         path.EndsIn("snap ambr snapshot storyshot") || path.HasInnerEnding("snap") ||
         path.HasInnerEnding("approved verified received");
}

// Flyway's V1_2__name.sql and U1__name.sql. Its repeatable R__name.sql runs again when it changes.
bool IsFlywayStem(std::string_view name) {
  const std::size_t end = name.find("__");
  return end != std::string_view::npos &&
         ((name.starts_with('R') && end == 1) ||
          (base::ascii::IsOneOf(name[0], "VUB") && base::ascii::IsDigit(name[1])));
}

bool IsRecordedMigration(const PathParts& path, std::string_view name, const FileType& type,
                         std::string_view text) {
  if (path.EndsIn("sql cql")) {
    const std::string_view parent =
        path.folders.empty() ? "" : std::string_view(path.folders.back());
    const bool is_numbered = base::ascii::IsDigit(base::ascii::At(name, 0)) ||
                             base::ascii::IsDigit(base::ascii::At(parent, 0));
    const std::string start = absl::AsciiStrToLower(AbslView(text.substr(0, 200)));
    return IsFlywayStem(name) || start.find("liquibase formatted sql") != std::string::npos ||
           path.IsBelow("migration migrations changelog changelogs evolutions") ||
           (is_numbered && path.IsBelow("migrate drizzle"));
  }
  if (path.EndsIn("xml")) return text.find("<databaseChangeLog") != std::string_view::npos;
  if (type.family == Family::kYaml) return HasLineStarting(text, "databaseChangeLog:");
  return path.EndsIn("json") &&
         text.substr(0, 200).find("\"databaseChangeLog\"") != std::string_view::npos;
}

bool IsTestFolder(std::string_view folder) {
  return base::ascii::IsListed(folder, "test tests __tests__ testsuite testsuites unittests e2e") ||
         folder.ends_with("_tests") || folder.ends_with("-tests") || folder.ends_with(".tests");
}

// What people write beside tests and their data, for each other or for the build.
bool IsAboutTests(const PathParts& path) {
  return base::ascii::IsListed(path.stem, "readme contributing todo cmakelists") ||
         path.stem.starts_with("requirements") || path.stem.ends_with("requirements");
}

// Text that a test may read, as opposed to the test's source. Markdown, YAML and files of unknown
// type are as often documents, settings or the tests themselves.
bool IsDataFormat(const PathParts& path) {
  return path.EndsIn(
      "txt text json jsonl ndjson xml csv tsv log dat data eml in input out output "
      "err exp ref result results ok");
}

bool IsTestData(const PathParts& path, const FileType& type) {
  if (path.EndsIn("golden expected stderr stdout") || path.HasInnerEnding("golden expected"))
    return true;
  const bool is_in_tests = std::ranges::any_of(path.folders, IsTestFolder);
  const bool is_in_fuzzer = std::ranges::any_of(path.folders, [](const std::string& folder) {
    return folder.find("fuzz") != std::string::npos;
  });
  const bool is_in_data =
      path.IsBelow(
          "testdata test_data test-data testfiles test_files test-files fixtures "
          "__fixtures__ test_fixtures test-fixtures cassettes vcr_cassettes goldens") ||
      (is_in_fuzzer && path.IsBelow("corpus corpora seeds seed_corpus crashes")) ||
      (is_in_tests && path.IsBelow("fixture golden expected baselines snapshots corpus inputs "
                                   "outputs data resources samples"));
  if (is_in_data) {
    // A README directly in the folder describes it. One further down is part of a sample project.
    return !IsAboutTests(path) ||
           (path.folders.size() > 1 && !IsTestFolder(path.folders[path.folders.size() - 2]));
  }
  if (IsAboutTests(path)) return false;
  if (path.IsBelow("golden expected")) return !HasCode(type) || IsDataFormat(path);
  return (is_in_tests || path.IsBelow("spec t")) && IsDataFormat(path);
}

}  // namespace

std::string_view WhyBytesMatter(std::string_view path_from_root, std::string_view text) {
  const PathParts path(path_from_root);
  const FileType& type = DetectFileType(path_from_root, text);
  if (IsSnapshot(path)) return "a snapshot";
  if (IsPatch(type, text)) return "a patch";
  if (IsSignedText(text)) return "signed text";
  if (IsRecordedMigration(path, base::FileName(path_from_root), type, text))
    return "a migration whose checksum is recorded";
  if (IsTestData(path, type)) return "test data";
  return path.EndsIn("csv tsv") ? "a table of data" : "";
}

}  // namespace nearmiss::syntax
