#include <algorithm>
#include <map>
#include <nlohmann/json.hpp>

#include "absl/strings/numbers.h"
#include "absl/strings/str_replace.h"
#include "clients/cli/script/commands.h"
#include "clients/cli/session/files.h"
#include "clients/cli/transport/errors.h"
#include "core/text/strings.h"

namespace nearmiss::client {
namespace {

// Turns the protocol's locations into "path:line:column: text".
class Locator {
 public:
  explicit Locator(Editor& editor) : editor_(editor) {}

  std::string Line(const std::string& uri, const Json& range, const std::string& text) {
    Position start = range.is_null() ? Position{} : range.at("start").get<Position>();
    const File& file = FileAt(uri);
    if (file.document && start.character > 0) {
      start.character =
          file.document->Convert(start, editor_.encoding(), Encoding::kUtf32).character;
    }
    return Concat(file.name, ":", start.line + 1, ":", start.character + 1, ": ",
                  absl::StrReplaceAll(text, {{"\n", " "}}));
  }

 private:
  struct File {
    std::string name;
    std::optional<Document> document;  // Without it, columns stay as the server gave them.
  };

  const File& FileAt(const std::string& uri) {
    const auto [entry, is_new] = files_.try_emplace(uri);
    if (is_new) entry->second = {NameOf(uri), editor_.Peek(UriOf(uri))};
    return entry->second;
  }

  Editor& editor_;
  std::map<std::string, File> files_;
};

// The user's PLACE in the server's encoding.
Range RangeIn(Editor& editor, const std::string& uri, const Argument& place) {
  const Range range = place.AsPlace();
  const Document& document = editor.Get(uri);
  const auto convert = [&](Position position) {
    if (document.Convert(position, Encoding::kUtf32, Encoding::kUtf32) != position) {
      throw CommandError(Concat(place.text, " is outside ", NameOf(uri)));
    }
    return document.Convert(position, Encoding::kUtf32, editor.encoding());
  };
  return {convert(range.start), convert(range.end)};
}

Json AskAtPosition(State& state, const std::string& method, Arguments arguments) {
  const std::string uri = UriOf(arguments[0].text);
  Json params = DocumentParams(uri);
  params["position"] = RangeIn(state.editor(), uri, arguments[1]).start;
  return state.rpc().Request(method, std::move(params));
}

Outcome Open(State& state, Arguments arguments) {
  const std::string& name = arguments[0].text;
  state.editor().Open(UriOf(name), arguments.size() > 1 ? arguments[1].text : ReadDisk(name),
                      arguments.size() > 2 ? arguments[2].text : LanguageOf(name));
  return {};
}

Outcome Edit(State& state, Arguments arguments) {
  const std::string uri = UriOf(arguments[0].text);
  const Json edit = {{"range", RangeIn(state.editor(), uri, arguments[1])},
                     {"newText", arguments[2].text}};
  state.editor().Edit(uri, Json::array({edit}));
  return {};
}

Outcome Text(State& state, Arguments arguments) {
  return TextOutcome(state.editor().Get(UriOf(arguments[0].text)).text());
}

Outcome Save(State& state, Arguments arguments) {
  state.editor().Save(UriOf(arguments[0].text));
  return {};
}

Outcome Close(State& state, Arguments arguments) {
  state.editor().Close(UriOf(arguments[0].text));
  return {};
}

Outcome Write(State& /*state*/, Arguments arguments) {
  WriteDisk(arguments[0].text, arguments[1].text);
  return {};
}

Outcome Read(State& /*state*/, Arguments arguments) {
  return TextOutcome(ReadDisk(arguments[0].text));
}

Outcome Remove(State& /*state*/, Arguments arguments) {
  RemoveFromDisk(arguments[0].text);
  return {};
}

Outcome Diagnostics(State& state, Arguments arguments) {
  const std::string uri = UriOf(arguments[0].text);
  Outcome outcome(state.editor().Diagnostics(uri));
  Locator locator(state.editor());
  for (const Json& diagnostic : outcome.result()) {
    outcome.lines.push_back(locator.Line(uri, diagnostic.at("range"), diagnostic.at("message")));
  }
  return outcome;
}

Outcome Actions(State& state, Arguments arguments) {
  const std::string uri = UriOf(arguments[0].text);
  Outcome outcome(state.editor().Actions(uri, RangeIn(state.editor(), uri, arguments[1]),
                                         arguments.size() > 2 ? arguments[2].text : ""));
  state.actions.assign(outcome.result().begin(), outcome.result().end());
  for (const Json& action : state.actions) outcome.lines.push_back(action.at("title"));
  return outcome;
}

Outcome Apply(State& state, Arguments arguments) {
  const Argument choice = arguments.empty() ? Argument{"1"} : arguments[0];
  std::size_t wanted = 0;
  const bool is_number = !choice.is_quoted && absl::SimpleAtoi(choice.text, &wanted);
  std::string titles;
  std::size_t number = 0;
  for (const Json& action : state.actions) {
    const std::string title = action.at("title");
    ++number;
    if (is_number ? number == wanted : title.find(choice.text) != std::string::npos) {
      return Outcome(state.editor().Apply(action));
    }
    titles += Concat("\n  ", number, ". ", title);
  }
  throw CommandError(Concat("no action '", choice.text, "' among the last ", number, titles));
}

// Hover contents are a string, an object with a value, or a list of those.
std::string HoverText(const Json& contents) {
  if (contents.is_object()) return contents.at("value");
  if (contents.is_string()) return contents;
  std::string text;
  for (const Json& part : contents) text += HoverText(part) + "\n";
  return text;
}

Outcome Hover(State& state, Arguments arguments) {
  Outcome outcome(AskAtPosition(state, "textDocument/hover", arguments));
  outcome.lines = LinesOf(HoverText(At(outcome.result(), "/contents")));
  return outcome;
}

Outcome Complete(State& state, Arguments arguments) {
  Outcome outcome(AskAtPosition(state, "textDocument/completion", arguments));
  std::multimap<std::string, std::string> labels;
  const Json& list = outcome.result();
  for (const Json& item : list.is_object() ? list.at("items") : list) {
    const std::string label = item.at("label");
    labels.emplace(item.value("sortText", label), label);
  }
  for (const auto& [order, label] : labels) outcome.lines.push_back(label);
  return outcome;
}

Outcome Symbols(State& state, Arguments arguments) {
  Outcome outcome(state.rpc().Request("workspace/symbol", {{"query", arguments[0].text}}));
  Locator locator(state.editor());
  for (const Json& symbol : outcome.result()) {
    const Json& location = symbol.at("location");
    outcome.lines.push_back(
        locator.Line(location.at("uri"), At(location, "/range"), symbol.at("name")));
  }
  return outcome;
}

Outcome Search(State& state, Arguments arguments) {
  Json params = {{"query", arguments[0].text}};
  if (arguments.size() > 1) params.merge_patch(arguments[1].AsJson());
  Outcome outcome(state.rpc().Request("nearmiss/search", std::move(params)));
  Locator locator(state.editor());
  for (const Json& hit : outcome.result().at("hits")) {
    outcome.lines.push_back(locator.Line(hit.at("uri"), hit.at("range"), hit.at("text")));
  }
  return outcome;
}

constexpr Command kDocumentCommands[] = {
    {"open FILE [TEXT] [LANGUAGE]", "open a file, or a text under its name", Open},
    {"edit FILE PLACE TEXT", "insert at LINE:COLUMN, or replace LINE:COLUMN-LINE:COLUMN", Edit},
    {"text FILE", "show the document as it is now", Text},
    {"save FILE", "write the document to disk", Save},
    {"close FILE", "close the document", Close},
    {"write FILE TEXT", "write a file behind the server's back", Write},
    {"read FILE", "show a file on disk", Read},
    {"remove FILE", "remove a file or folder on disk", Remove},
    {"diagnostics FILE", "list the document's diagnostics", Diagnostics},
    {"actions FILE PLACE [KIND]", "list the code actions there", Actions},
    {"apply [NUMBER|TITLE]", "carry out one of those actions", Apply},
    {"hover FILE PLACE", "show the hover there", Hover},
    {"complete FILE PLACE", "list the completions there", Complete},
    {"symbols QUERY", "find symbols in the workspace", Symbols},
    {"search QUERY [JSON]", "find text with nearmiss/search", Search},
};

}  // namespace

std::span<const Command> DocumentCommands() { return kDocumentCommands; }

}  // namespace nearmiss::client
