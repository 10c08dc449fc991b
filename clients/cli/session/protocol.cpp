#include "clients/cli/session/protocol.h"

#include <unistd.h>

#include <nlohmann/json.hpp>

#include "clients/cli/session/files.h"

namespace nearmiss::client {
namespace {

constexpr std::string_view kCapabilities = R"({
  "general": {"positionEncodings": ["utf-16"]},
  "window": {"workDoneProgress": true},
  "workspace": {
    "applyEdit": true,
    "configuration": true,
    "diagnostics": {"refreshSupport": true},
    "workspaceEdit": {"documentChanges": true},
    "workspaceFolders": true
  },
  "textDocument": {
    "synchronization": {"didSave": true},
    "publishDiagnostics": {"versionSupport": true, "dataSupport": true},
    "diagnostic": {},
    "hover": {"contentFormat": ["plaintext", "markdown"]},
    "codeAction": {
      "isPreferredSupport": true,
      "codeActionLiteralSupport": {
        "codeActionKind": {"valueSet": ["quickfix", "refactor", "source", "source.fixAll"]}
      }
    }
  }
})";

}  // namespace

Json DefaultParameters() {
  const std::string folder = CurrentFolder();
  const Json workspace = {{"uri", UriOf(folder)}, {"name", folder.substr(folder.rfind('/') + 1)}};
  return {{"processId", getpid()},
          {"clientInfo", {{"name", "nearmiss-client"}}},
          {"rootUri", workspace["uri"]},
          {"workspaceFolders", Json::array({workspace})},
          {"capabilities", ParseJson(kCapabilities)}};
}

Encoding EncodingNamed(const Json& name) {
  if (name == "utf-8") return Encoding::kUtf8;
  return name == "utf-32" ? Encoding::kUtf32 : Encoding::kUtf16;
}

void to_json(Json& json, const Position& position) {
  json = {{"line", position.line}, {"character", position.character}};
}

void to_json(Json& json, const Range& range) {
  json = {{"start", range.start}, {"end", range.end}};
}

void from_json(const Json& json, Position& position) {
  json.at("line").get_to(position.line);
  json.at("character").get_to(position.character);
}

void from_json(const Json& json, Range& range) {
  json.at("start").get_to(range.start);
  json.at("end").get_to(range.end);
}

Json DocumentParams(const std::string& uri) { return {{"textDocument", {{"uri", uri}}}}; }

}  // namespace nearmiss::client
