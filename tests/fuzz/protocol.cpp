#include <string>
#include <vector>

#include "core/text/strings.h"
#include "core/text/utf8.h"
#include "server/base/json/json.h"
#include "server/lsp/protocol/client_profile.h"
#include "server/lsp/protocol/errors.h"
#include "server/lsp/protocol/json_screening.h"
#include "server/lsp/protocol/json_view.h"
#include "server/lsp/protocol/ranges.h"
#include "server/lsp/text/uri.h"
#include "server/lsp/transport/framing.h"
#include "tests/fuzz/targets.h"

namespace nearmiss::fuzz {
namespace {

using Frames = std::vector<std::optional<std::string>>;

// Nothing stands for an error.
Frames ReadFrames(std::string_view stream, std::size_t chunk) {
  lsp::FrameReader reader;
  Frames frames;
  for (std::size_t at = 0; at < stream.size(); at += chunk) {
    reader.Append(stream.substr(at, chunk));
    while (const auto frame = reader.Next()) {
      frames.push_back(frame->ok() ? std::optional(**frame) : std::nullopt);
    }
  }
  return frames;
}

void ReadParameters(lsp::JsonView parameters) {
  lsp::ReadClientProfile(parameters["capabilities"]);
  try {
    lsp::ReadRange(parameters["range"]);
  } catch (const lsp::RpcError& error) {
    Require(*error.what() != '\0', "a refusal has a message");
  }
}

}  // namespace

void Framing(std::string_view input) {
  const Frames whole = ReadFrames(input, input.size());
  for (const std::size_t chunk : {1, 61}) {
    Require(ReadFrames(input, chunk) == whole, "the frames are the same however the bytes arrive");
  }
  Require(
      ReadFrames(Concat(lsp::FrameHeader(input.size()), input), 100) == Frames{std::string(input)},
      "a frame holds any bytes");
}

void JsonMessage(std::string_view input) {
  const auto quoted = lsp::ParsedJson::Parse(base::Json(input).text());
  Require(quoted.ok() && quoted->root().String() == EncodeUtf8(DecodeUtf8(input)),
          "any text can be sent as a string");

  std::string screened(input);
  lsp::ScreenJson(screened).IgnoreError();
  Require(screened.size() == input.size(), "screening moves nothing");

  const auto message = lsp::ParsedJson::Parse(std::string(input));
  if (!message.ok()) return;
  const std::string copy = message->root().Copy().text();
  Require(IsValidUtf8(copy) && lsp::ParsedJson::Parse(copy).ok(), "what was read can be sent back");
  if (message->root().IsObject() && message->root()["params"].IsObject()) {
    ReadParameters(message->root()["params"]);
  }
}

void Uri(std::string_view input) {
  const auto path = lsp::PathOfUri(input);
  if (!path) return;
  Require(path->starts_with('/') && Concat(*path, "/").find("/../") == std::string::npos,
          "a path is absolute and normal");
  Require(lsp::PathOfUri(lsp::UriOfPath(*path)) == path, "a path survives being a URI");
}

}  // namespace nearmiss::fuzz
