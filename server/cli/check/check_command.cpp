#include "server/cli/check/check_command.h"

#include <algorithm>
#include <cstdlib>
#include <memory>

#include "server/cli/check/actions.h"
#include "server/cli/output/terminal.h"
#include "server/engine/words/dictionaries.h"

namespace nearmiss::cli {
namespace {

absl::Status Validate(const CheckOptions& options) {
  const bool reads_stdin = std::ranges::count(options.paths, "-") > 0;
  const std::pair<bool, const char*> conflicts[] = {
      {options.interactive && (options.fix || options.diff || options.accept_all),
       "--interactive cannot be used with --fix, --diff or --accept-all"},
      {options.accept_all && (options.fix || options.diff),
       "--accept-all cannot be used with --fix or --diff"},
      {(options.interactive || options.diff) && options.format != ReportFormat::kText,
       "--interactive and --diff cannot be used with --format"},
      {reads_stdin && (options.interactive || options.changed_since),
       "--interactive and --changed cannot be used with standard input"},
      {reads_stdin && options.fix && !options.diff && options.paths.size() > 1,
       "--fix prints standard input corrected, so - must be the only path"},
      {options.stdin_name && !reads_stdin, "--stdin-name needs - among the paths"},
  };
  for (const auto& [is_conflict, message] : conflicts) {
    if (is_conflict) return absl::InvalidArgumentError(message);
  }
  return options.overrides.languages ? engine::CheckLanguages(*options.overrides.languages)
                                     : absl::OkStatus();
}

int RunCheck(CheckOptions options) {
  if (options.paths.empty()) options.paths = {options.stdin_name ? "-" : "."};
  options.fix = options.fix || options.fix_identifiers || options.fix_strings;
  if (const absl::Status status = Validate(options); !status.ok()) return Fail(status);

  CheckRun run(options);
  if (run.has_bad_settings() &&
      (options.fix || options.diff || options.interactive || options.accept_all)) {
    return Fail(absl::FailedPreconditionError("nothing was changed: mend the settings first"));
  }
  const auto action = options.interactive  ? AskAboutEachWord
                      : options.accept_all ? AcceptAndPrintReports
                      : options.diff       ? PrintFixesAsPatch
                      : options.fix        ? FixAndPrintTheRest
                                           : PrintReports;
  const bool has_reports = action(run);
  run.EraseProgress();
  // All is written by now, and freeing the memory would be a tenth of a check from the cache.
  std::_Exit(run.has_failed() ? kExitError : has_reports ? kExitReports : 0);
}

}  // namespace

void AddCheckCommand(Options& program) {
  const auto options = std::make_shared<CheckOptions>();
  const auto languages = std::make_shared<std::optional<std::string>>();
  Options check = program.Subcommand("check", "Report typos, and correct them on request");
  check.Rest("PATH", options->paths, "Files and folders (default: .); - is standard input");
  check.Choice("--format", options->format,
               {{"text", ReportFormat::kText},
                {"json", ReportFormat::kJson},
                {"sarif", ReportFormat::kSarif},
                {"github", ReportFormat::kGithub}},
               "How to print reports (default: text)");
  check.Choice("--level", options->overrides.level,
               {{"likely", settings::Level::kLikely}, {"unknown", settings::Level::kUnknown}},
               "Likely typos (the default), or every unknown word too");
  check.Choice("--scope", options->overrides.scope,
               {{"all", settings::Scope::kAll},
                {"comments", settings::Scope::kComments},
                {"strings", settings::Scope::kStrings}},
               "Everything (the default), comments and prose, or strings");
  check.Value("--language", "NAMES", *languages, "Languages, such as en-GB,de (default: en)");
  check.Flag("--fix", options->fix, "Make the clear corrections in comments and prose");
  check.Flag("--fix-identifiers", options->fix_identifiers, "--fix, and rename identifiers too");
  check.Flag("--fix-strings", options->fix_strings, "--fix, and correct strings too");
  check.Flag("--diff", options->diff, "Print the corrections as a patch and change nothing");
  check.Flag("--interactive", options->interactive, "Ask what to do about each word");
  check.Flag("--accept-all", options->accept_all, "Add every reported word to .nearmiss-words");
  check.Value("--changed", "REV", options->changed_since,
              "Only lines that differ from a git revision; REV... is where HEAD left it");
  check.Value("--stdin-name", "NAME", options->stdin_name,
              "The path that standard input stands for");
  check.Flag("--no-ignore", options->no_ignore, "Also read what .gitignore and .ignore name");
  check.Flag("--vendored", options->vendored,
             "Also check other people's files, but never fix them");
  check.Flag("--as-found", options->as_found,
             "Leave out other people's files even if they are named");
  check.Flag("-v,--verbose", options->verbose, "Say which files are left out, and why");
  check.Examples({
      "nearmiss check src docs             report the typos in two folders",
      "nearmiss check --diff               see what --fix would change",
      "nearmiss check --changed main...    only the lines that this branch changed",
      "git log -1 --format=%B | nearmiss check -",
  });
  check.Action([options, languages] {
    if (*languages) options->overrides.languages = settings::SplitList(**languages);
    return RunCheck(*options);
  });
}

}  // namespace nearmiss::cli
