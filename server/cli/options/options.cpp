#include "server/cli/options/options.h"

#include <CLI/CLI.hpp>
#include <algorithm>
#include <cmath>
#include <iostream>
#include <map>
#include <new>
#include <type_traits>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"
#include "server/cli/options/command_spec.h"
#include "server/cli/output/terminal.h"

namespace nearmiss::cli {
namespace {

template <typename T>
T ParseValue(const std::string& names, const std::string& text) {
  T value{};
  if constexpr (std::is_same_v<T, std::string>) {
    value = text;
  } else if constexpr (std::is_same_v<T, double>) {
    if (!absl::SimpleAtod(text, &value) || !std::isfinite(value)) {
      throw CLI::ValidationError(names, absl::StrCat("'", text, "' is not a number"));
    }
  } else if (!absl::SimpleAtoi(text, &value)) {
    throw CLI::ValidationError(names,
                               absl::StrCat("'", text, "' is not a whole number of 0 or more"));
  }
  return value;
}

const CLI::App& InnermostCommand(const CLI::App& app) {
  const std::vector<CLI::App*> given = app.get_subcommands();
  return given.empty() ? app : InnermostCommand(*given.front());
}

std::string CommandPath(const CLI::App& app) {
  const CLI::App* parent = app.get_parent();
  return parent == nullptr ? app.get_name()
                           : absl::StrCat(CommandPath(*parent), " ", app.get_name());
}

CommandSpec SpecOf(const CLI::App& app) {
  CommandSpec spec{app.get_name(), app.get_description()};
  for (const CLI::Option* option : app.get_options()) {
    const bool takes_value = option->nonpositional() && option->get_items_expected_max() > 0;
    (option->nonpositional() ? spec.options : spec.positionals)
        .push_back({absl::StrSplit(option->get_name(option->get_positional(), true), ','),
                    takes_value ? option->get_type_name() : "", option->get_description()});
  }
  spec.examples = absl::StrSplit(app.get_footer(), "\n  ");
  spec.examples.erase(spec.examples.begin());
  for (const CLI::App* inner : app.get_subcommands({})) spec.subcommands.push_back(SpecOf(*inner));
  return spec;
}

}  // namespace

struct Options::Actions {
  std::map<const CLI::App*, std::function<int()>> by_command;
};

Options Options::Subcommand(const std::string& name, const std::string& summary) {
  app_->require_subcommand(0, 1);
  CLI::App& command = *app_->add_subcommand(name, summary);
  command.footer("");
  return {command, *actions_};
}

void Options::Flag(const std::string& names, bool& value, const std::string& help) {
  Flag(names, [&value] { value = true; }, help);
}

void Options::Flag(const std::string& names, std::function<void()> on_given,
                   const std::string& help) {
  app_->add_flag_callback(names, std::move(on_given), help)->trigger_on_parse();
}

template <typename T>
void Options::Value(const std::string& names, const std::string& placeholder,
                    std::optional<T>& value, const std::string& help) {
  const auto store = [&value, names](const std::string& text) {
    value = ParseValue<T>(names, text);
  };
  app_->add_option_function<std::string>(names, store, help)->type_name(placeholder)->take_last();
}

template void Options::Value(const std::string&, const std::string&, std::optional<std::string>&,
                             const std::string&);
template void Options::Value(const std::string&, const std::string&, std::optional<double>&,
                             const std::string&);
template void Options::Value(const std::string&, const std::string&, std::optional<std::size_t>&,
                             const std::string&);

void Options::Values(const std::string& names, const std::string& placeholder,
                     std::vector<std::string>& values, const std::string& help) {
  const auto store = [&values](const CLI::results_t& given) {
    values = given;
    return true;
  };
  app_->add_option(names, store, help)->type_name(placeholder)->take_all();
}

void Options::ChoiceByIndex(const std::string& names, const std::vector<std::string>& labels,
                            const std::string& help,
                            const std::function<void(std::size_t)>& choose) {
  const auto store = [names, labels, choose](const std::string& text) {
    const auto found = std::find(labels.begin(), labels.end(), text);
    if (found == labels.end()) {
      throw CLI::ValidationError(
          names, absl::StrCat("'", text, "' is not one of ", absl::StrJoin(labels, ", ")));
    }
    choose(found - labels.begin());
  };
  app_->add_option_function<std::string>(names, store, help)
      ->type_name(absl::StrJoin(labels, "|"))
      ->take_last();
}

void Options::Required(const std::string& name, std::string& value, const std::string& help) {
  app_->add_option(name, value, help)->required()->type_name("");
}

void Options::Rest(const std::string& name, std::vector<std::string>& values,
                   const std::string& help) {
  // A list option would read `[id]` as CLI11's own list syntax, so each argument is taken singly.
  const auto store = [&values](const CLI::results_t& given) {
    values = given;
    return true;
  };
  app_->add_option(name, store, help)
      ->expected(CLI::detail::expected_max_vector_size, CLI::detail::expected_max_vector_size)
      ->take_all();
}

void Options::Examples(const std::vector<std::string>& lines) {
  app_->footer(absl::StrCat("Examples:\n  ", absl::StrJoin(lines, "\n  ")));
}

void Options::Action(std::function<int()> action) {
  actions_->by_command[app_] = std::move(action);
}

CommandSpec Options::Describe() const { return SpecOf(*app_); }

int Options::Main(const std::string& program, const std::string& summary, int argc, char** argv,
                  const std::function<void(Options&)>& declare) {
  CLI::App app(summary, program);
  app.set_version_flag("--version", absl::StrCat(program, " ", NEARMISS_VERSION));
  Actions actions;
  Options options(app, actions);
  declare(options);
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    if (error.get_exit_code() == 0) return app.exit(error);
    std::cerr << program << ": " << Printable(error.what()) << "\nSee '"
              << CommandPath(InnermostCommand(app)) << " --help'.\n";
    return kExitError;
  }
  const auto action = actions.by_command.find(&InnermostCommand(app));
  if (action == actions.by_command.end()) {
    std::cerr << app.help();
    return kExitError;
  }
  try {
    return action->second();
  } catch (const std::bad_alloc&) {
    std::cerr << program << ": out of memory\n";
    return kExitError;
  }
}

}  // namespace nearmiss::cli
