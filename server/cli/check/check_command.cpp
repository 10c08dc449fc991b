#include "server/cli/check/check_command.h"

#include <algorithm>
#include <cstdlib>
#include <memory>
#include <utility>

#include "core/text/strings.h"
#include "server/cli/check/actions.h"
#include "server/cli/output/terminal.h"
#include "server/cli/reports/closing_line.h"
#include "server/engine/words/dictionaries.h"

namespace nearmiss::cli {
namespace {

absl::Status Validate(const CheckOptions& options) {
  const bool reads_stdin = std::ranges::count(options.paths, "-") > 0;
  const bool edits = options.fix || options.diff || options.interactive;
  const bool is_for_ci =
      options.format == ReportFormat::kSarif || options.format == ReportFormat::kGithub;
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
      {options.staged && (reads_stdin || options.changed_since),
       "--staged cannot be used with --changed or standard input"},
      {options.staged && edits,
       "--staged cannot be used with --fix, --diff or --interactive, which work on the working "
       "tree; use --changed HEAD"},
      {options.summary && (edits || options.accept_all || is_for_ci),
       "--summary cannot be used with --fix, --diff, --interactive, --accept-all, or the formats "
       "sarif and github"},
      {options.write_baseline && (edits || options.accept_all || options.summary),
       "--write-baseline cannot be used with --fix, --diff, --interactive, --accept-all or "
       "--summary"},
      {options.write_baseline && (reads_stdin || options.staged || options.changed_since),
       "--write-baseline takes whole files, so it cannot be used with --staged, --changed or "
       "standard input"},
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

  absl::StatusOr<engine::Exclusions> exclusions = engine::Exclusions::Of(options.excluded);
  if (!exclusions.ok())
    return Fail(absl::InvalidArgumentError(Concat("--exclude: ", exclusions.status().message())));

  CheckRun run(options, *std::move(exclusions));
  if (run.has_bad_settings() && (options.fix || options.diff || options.interactive ||
                                 options.accept_all || options.write_baseline)) {
    return Fail(absl::FailedPreconditionError("nothing was changed: mend the settings first"));
  }
  const auto action = options.interactive      ? AskAboutEachWord
                      : options.accept_all     ? AcceptAndPrintReports
                      : options.write_baseline ? WriteBaseline
                      : options.summary        ? PrintSummary
                      : options.diff           ? PrintFixesAsPatch
                      : options.fix            ? FixAndPrintTheRest
                                               : PrintReports;
  const bool has_reports = action(run);
  run.EraseProgress();
  if (run.check().totals().files_checked == 0 && !has_reports && !run.has_failed())
    run.Note(WhyNothingWasChecked(run.check()));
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
  check.Flag("--summary", options->summary, "One record for each word, commonest first");
  check.Flag("--write-baseline", options->write_baseline,
             "Write .nearmiss-baseline, so that only new lines are reported");
  check.Flag("--no-baseline", options->no_baseline, "Also report what the baseline holds");
  check.Flag("--staged", options->staged, "Only the lines that a commit would add, as staged");
  check.Value("--changed", "REV", options->changed_since,
              "Only lines that differ from a git revision; REV... is where HEAD left it");
  check.Value("--stdin-name", "NAME", options->stdin_name,
              "The path that standard input stands for");
  check.Values("--exclude", "GLOB", options->excluded, "Leave out these files; may be repeated");
  check.Flag("--file-names", options->file_names, "Also check the names of files and folders");
  check.Flag("--no-ignore", options->no_ignore, "Also read what .gitignore and .ignore name");
  check.Flag("--vendored", options->vendored,
             "Also check other people's files, but never fix them");
  check.Flag("--as-found", options->as_found,
             "Leave out other people's files even if they are named");
  check.Flag("-v,--verbose", options->verbose, "Say which files are left out, and why");
  check.Examples({
      "nearmiss check src docs             report the typos in two folders",
      "nearmiss check --diff               see what --fix would change",
      "nearmiss check --write-baseline     from now on, report only on new lines",
      "nearmiss check --changed main...    only the lines that this branch changed",
      "git log -1 --format=%B | nearmiss check -",
  });
  check.Action([options, languages] {
    if (*languages) options->overrides.languages = settings::SplitList(**languages);
    return RunCheck(*options);
  });
}

}  // namespace nearmiss::cli
