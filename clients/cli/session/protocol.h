#pragma once
#include <string>

#include "clients/cli/session/document.h"
#include "clients/cli/session/json.h"

// The shapes of the protocol's messages.
namespace nearmiss::client {

// The parameters of `initialize`, with the current folder as the workspace.
Json DefaultParameters();

// Any name other than "utf-8" and "utf-32" gives UTF-16.
Encoding EncodingNamed(const Json& name);

// {"textDocument": {"uri": uri}}
Json DocumentParams(const std::string& uri);

// How nlohmann-json converts these.
void to_json(Json& json, const Position& position);
void to_json(Json& json, const Range& range);
void from_json(const Json& json, Position& position);
void from_json(const Json& json, Range& range);

}  // namespace nearmiss::client
