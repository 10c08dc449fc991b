#include "clients/cli/session/editor.h"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <vector>

#include "absl/strings/str_replace.h"
#include "clients/cli/session/files.h"
#include "clients/cli/transport/errors.h"
#include "core/text/strings.h"
#include "core/text/utf8.h"

namespace nearmiss::client {
namespace {

constexpr int kIncrementalSync = 2;
constexpr int kContentModified = -32801;
constexpr int kServerCancelled = -32802;

}  // namespace

Editor::Editor(const Config& config, const Answers& answers, Latencies& latencies)
    : config_(config),
      answers_(answers),
      latencies_(latencies),
      rpc_(config, latencies, [this](const std::string& method, const Json& params) {
        return Handle(method, params);
      }) {}

Editor::~Editor() = default;

Json Editor::Capability(const std::string& pointer) const {
  return is_initialized() ? At(*capabilities_, pointer) : Json();
}

Json Editor::Initialize(const Json& patch) {
  Json params = DefaultParameters();
  params.merge_patch(ParseJson(config_.initialize_patch));
  params.merge_patch(patch);
  // The protocol wants these even when they are null.
  for (const char* key : {"processId", "rootUri"}) params.emplace(key, nullptr);
  Json result = rpc_.Request("initialize", std::move(params));
  capabilities_ = std::make_shared<Json>(At(result, "/capabilities"));
  encoding_ = EncodingNamed(Capability("/positionEncoding"));
  rpc_.Notify("initialized", Json::object());
  return result;
}

void Editor::Open(const std::string& uri, std::string text, const std::string& language) {
  if (buffers_.contains(uri)) Close(uri);
  const Buffer& buffer = buffers_.emplace(uri, Buffer{Document(std::move(text))}).first->second;
  const Json item = {{"uri", uri},
                     {"languageId", language},
                     {"version", ++versions_[uri]},
                     {"text", buffer.document.text()}};
  rpc_.Notify("textDocument/didOpen", {{"textDocument", item}});
}

Editor::Buffer& Editor::BufferOf(const std::string& uri) {
  if (!buffers_.contains(uri)) Open(uri, ReadDisk(NameOf(uri)), LanguageOf(uri));
  return buffers_.at(uri);
}

std::optional<Document> Editor::Peek(const std::string& uri) const {
  if (const auto open = buffers_.find(uri); open != buffers_.end()) return open->second.document;
  try {
    return Document(ReadDisk(uri));
  } catch (const CommandError&) {
    return std::nullopt;
  }
}

void Editor::Edit(const std::string& uri, const Json& edits) {
  Buffer& buffer = BufferOf(uri);
  std::multimap<Position, const Json*> by_start;  // Insertions at one place keep their order.
  for (const Json& edit : edits) by_start.emplace(edit.at("range").get<Range>().start, &edit);

  std::vector<Replacement> replacements;
  Json changes = Json::array();
  for (const auto& [start, edit] : by_start) {
    const Range range = edit->at("range");
    const std::string text = edit->at("newText");
    const Span span = {buffer.document.OffsetOf(start, encoding_),
                       buffer.document.OffsetOf(range.end, encoding_)};
    if (span.end < span.begin ||
        (!replacements.empty() && span.begin < replacements.back().span.end)) {
      throw CommandError(Concat("the edits to ", NameOf(uri), " overlap or run backwards"));
    }
    replacements.push_back({span, text});
    changes.push_back({{"range", range}, {"text", text}});
  }
  buffer.document.Replace(replacements);
  // The server applies changes in turn. From last to first, none moves the range of the next.
  std::reverse(changes.begin(), changes.end());
  if (Capability("/textDocumentSync") != kIncrementalSync &&
      Capability("/textDocumentSync/change") != kIncrementalSync) {
    changes = Json::array({{{"text", buffer.document.text()}}});
  }
  buffer.published.reset();
  buffer.changed = Clock::now();
  rpc_.Notify("textDocument/didChange",
              {{"textDocument", {{"uri", uri}, {"version", ++versions_[uri]}}},
               {"contentChanges", std::move(changes)}});
}

void Editor::Save(const std::string& uri) {
  const std::string name = NameOf(uri);
  if (ExistsOnDisk(name) && !IsValidUtf8(ReadDisk(name))) {
    throw CommandError(Concat("cannot save ", name, " without loss: it is not UTF-8"));
  }
  WriteDisk(name, Get(uri).text());
  rpc_.Notify("textDocument/didSave", DocumentParams(uri));
}

void Editor::Close(const std::string& uri) {
  if (buffers_.erase(uri) == 0) throw CommandError(Concat(NameOf(uri), " is not open"));
  rpc_.Notify("textDocument/didClose", DocumentParams(uri));
}

bool Editor::pulls_diagnostics() const { return Capability("/diagnosticProvider").is_object(); }

Json Editor::Diagnostics(const std::string& uri) {
  const Buffer& buffer = BufferOf(uri);
  if (pulls_diagnostics()) return PullDiagnostics(uri);
  // A newer set for the same version may be waiting in the pipe.
  if (buffer.published) rpc_.Listen(std::chrono::milliseconds(1));
  rpc_.Await(Concat("the diagnostics of ", NameOf(uri)),
             [&] { return buffer.published != nullptr; });
  return *buffer.published;
}

Json Editor::PullDiagnostics(const std::string& uri) {
  const Clock::time_point deadline = rpc_.Deadline();
  while (true) {
    try {
      return std::move(rpc_.Request("textDocument/diagnostic", DocumentParams(uri)).at("items"));
    } catch (const ErrorResponse& error) {
      const bool may_retry = error.code() == kContentModified || error.code() == kServerCancelled;
      if (!may_retry || Clock::now() > deadline) throw;
      rpc_.Listen(std::chrono::milliseconds(10));
    }
  }
}

Json Editor::Actions(const std::string& uri, const Range& range, const std::string& kind) {
  const Buffer& buffer = BufferOf(uri);
  // Quick fixes need the diagnostics, so wait for them. A timeout is no error, since a server may
  // offer actions and never publish diagnostics.
  const bool has_diagnostics =
      pulls_diagnostics() ||
      rpc_.TryAwait("diagnostics", [&] { return buffer.published != nullptr; }, rpc_.Deadline());
  Json context = {{"diagnostics", Json::array()}};
  for (const Json& diagnostic : has_diagnostics ? Diagnostics(uri) : Json::array()) {
    const Range marked = diagnostic.at("range");
    if (marked.start <= range.end && range.start <= marked.end) {
      context["diagnostics"].push_back(diagnostic);
    }
  }
  if (!kind.empty()) context["only"] = Json::array({kind});
  Json params = DocumentParams(uri);
  params.update({{"range", range}, {"context", context}});
  return rpc_.Request("textDocument/codeAction", std::move(params));
}

Json Editor::Apply(Json action) {
  if (!action.contains("edit") && !action.contains("command")) {
    action = rpc_.Request("codeAction/resolve", action);
  }
  if (action.contains("edit")) ApplyWorkspaceEdit(action["edit"]);
  Json command = action["command"].is_string() ? action : action["command"];
  if (command.is_null()) return nullptr;
  command.erase("title");
  return rpc_.Request("workspace/executeCommand", std::move(command));
}

void Editor::ApplyWorkspaceEdit(const Json& edit) {
  if (!edit.contains("documentChanges")) {
    for (const auto& [uri, edits] : At(edit, "/changes").items()) Edit(UriOf(uri), edits);
    return;
  }
  for (const Json& change : edit["documentChanges"]) {
    if (change.contains("kind")) throw CommandError("cannot create, rename or delete files");
    const std::string uri = UriOf(change.at("textDocument").at("uri"));
    const Json& version = At(change, "/textDocument/version");
    if (!version.is_null() && buffers_.contains(uri) && version != versions_[uri]) {
      throw CommandError(Concat("the edit is for another version of ", NameOf(uri)));
    }
    Edit(uri, change.at("edits"));
  }
}

std::optional<Json> Editor::Handle(const std::string& method, const Json& params) {
  if (method == "workspace/configuration") return Configuration(params.at("items"));
  if (const auto answer = answers_.find(method); answer != answers_.end()) {
    return ParseJson(answer->second);
  }
  if (method == "workspace/workspaceFolders") return DefaultParameters()["workspaceFolders"];
  if (method == "workspace/applyEdit") {
    try {
      ApplyWorkspaceEdit(params.at("edit"));
      return Json{{"applied", true}};
    } catch (const CommandError& error) {
      return Json{{"applied", false}, {"failureReason", error.what()}};
    }
  }
  if (method == "textDocument/publishDiagnostics") {
    TakeDiagnostics(params);
  } else if (method == "$/progress") {
    if (At(params, "/value/kind") == "begin") progress_.insert(Dump(params.at("token")));
    if (At(params, "/value/kind") == "end") progress_.erase(Dump(params.at("token")));
  }
  const bool needs_only_a_nod = method.starts_with("client/") || method.starts_with("window/") ||
                                method.ends_with("/refresh");
  return needs_only_a_nod ? std::optional<Json>(std::in_place) : std::nullopt;
}

void Editor::TakeDiagnostics(const Json& params) {
  const auto open = buffers_.find(UriOf(params.at("uri")));
  if (open == buffers_.end()) return;
  const Json& version = At(params, "/version");
  publishes_versions_ |= !version.is_null();
  if (publishes_versions_ && version != versions_[open->first]) return;
  Buffer& buffer = open->second;
  if (!buffer.published) latencies_.Add("textDocument/publishDiagnostics", buffer.changed);
  buffer.published = std::make_shared<Json>(params.at("diagnostics"));
}

Json Editor::Configuration(const Json& items) const {
  const auto answer = answers_.find("workspace/configuration");
  const Json tree = answer == answers_.end() ? Json() : ParseJson(answer->second);
  Json values = Json::array();
  for (const Json& item : items) {
    const std::string section = item.value("section", "");
    const std::string pointer =
        section.empty() ? "" : "/" + absl::StrReplaceAll(section, {{".", "/"}});
    values.push_back(At(tree, pointer));
  }
  return values;
}

}  // namespace nearmiss::client
