#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"
#include "core/text/strings.h"
#include "server/cli/generate/generators.h"

namespace nearmiss::cli {
namespace {

constexpr std::string_view kClosingSections = R"(.SH EXIT STATUS
2 after an error.
Otherwise \fBcheck\fR gives 1 if it reports anything, \fBsearch\fR and \fBrepeats\fR give 1 if they find
nothing, and the rest is 0.
.SH FILES
.TP
.BR nearmiss.toml ", " .nearmiss.toml
The settings of a folder and those below it.
.TP
.B .nearmiss\-words
The accepted words of a folder and those below it, one a line.
.TP
.BR $XDG_CONFIG_HOME/nearmiss/nearmiss.toml ", " $XDG_CONFIG_HOME/nearmiss/words
The same for the user.
.SH ENVIRONMENT
.TP
.B NEARMISS_CACHE_DIR
Where indexes are kept. The default is $XDG_CACHE_HOME/nearmiss.
.TP
.B DICPATH
More folders with Hunspell dictionaries, separated by colons.
.TP
.B NO_COLOR
Turns colour off.
.SH SEE ALSO
.BR "nearmiss\-client \-\-help" ,
and the full manual in share/doc/nearmiss.
)";

// One line of running text.
std::string Roff(const std::string& text) {
  return "\\&" +
         absl::StrReplaceAll(text, {{"\\", "\\e"}, {"-", "\\-"}, {"'", "\\(aq"}, {"\n", " "}});
}

void AppendRoffArguments(const std::vector<ArgumentSpec>& arguments, std::string& page) {
  for (const ArgumentSpec& argument : arguments) {
    if (argument.names.back() == "--help") continue;
    page += Concat(".TP\n\\fB", Roff(absl::StrJoin(argument.names, ", ")), "\\fR \\fI",
                   Roff(argument.value), "\\fR\n", Roff(argument.help), "\n");
  }
}

void AppendRoffCommand(const std::vector<std::string>& names, const CommandSpec& command,
                       std::string& page) {
  page += Concat(".SS ", Roff(absl::StrJoin(names, " ")), "\n", Roff(command.summary), "\n");
  AppendRoffArguments(command.positionals, page);
  AppendRoffArguments(command.options, page);
  if (command.examples.empty()) return;
  page += ".PP\nExamples:\n.RS 2\n.EX\n";
  for (const std::string& example : command.examples) page += Roff(example) + '\n';
  page += ".EE\n.RE\n";
}

}  // namespace

std::string ManualPage(const CommandSpec& program) {
  std::string page = Concat(".TH NEARMISS 1 \"\" \"nearmiss ", NEARMISS_VERSION, "\"\n.SH NAME\n",
                            "nearmiss \\- spelling and typo\\-tolerant search for source code\n",
                            ".SH SYNOPSIS\n.B nearmiss\n.I COMMAND\n.RI [ OPTION ]...\n",
                            ".RI [ ARGUMENT ]...\n.SH COMMANDS\n");
  ForEachCommand(program, [&](const auto& names, const CommandSpec& command) {
    AppendRoffCommand(names, command, page);
  });
  return page.append(kClosingSections);
}

}  // namespace nearmiss::cli
