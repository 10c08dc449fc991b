#pragma once
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>

#include "clients/cli/session/config.h"
#include "clients/cli/session/document.h"
#include "clients/cli/session/json.h"
#include "clients/cli/session/latencies.h"
#include "clients/cli/session/protocol.h"
#include "clients/cli/session/rpc.h"

namespace nearmiss::client {

// Results for the server's requests, by method, as JSON text.
using Answers = std::map<std::string, std::string>;

// Plays the editor for one run of a server: it holds the open documents and their diagnostics, and
// answers the server's requests. Every `uri` is spelt as UriOf spells it.
class Editor {
 public:
  Editor(const Config& config, const Answers& answers, Latencies& latencies);
  ~Editor();

  // `patch` is merged into the default parameters, after the configured patch.
  Json Initialize(const Json& patch);
  [[nodiscard]] bool is_initialized() const { return capabilities_ != nullptr; }
  [[nodiscard]] Encoding encoding() const { return encoding_; }
  [[nodiscard]] bool is_idle() const { return progress_.empty(); }
  Rpc& rpc() { return rpc_; }

  void Open(const std::string& uri, std::string text, const std::string& language);
  // Opens the file from disk unless it is open.
  const Document& Get(const std::string& uri) { return BufferOf(uri).document; }
  // The open document, else the file as it is on disk, if it can be read. Opens nothing.
  [[nodiscard]] std::optional<Document> Peek(const std::string& uri) const;
  // `edits` is an array of the protocol's TextEdit.
  void Edit(const std::string& uri, const Json& edits);
  void Save(const std::string& uri);
  void Close(const std::string& uri);

  // Those of the document's current version.
  Json Diagnostics(const std::string& uri);
  // `kind` may be empty.
  Json Actions(const std::string& uri, const Range& range, const std::string& kind);
  // Carries out a CodeAction or Command, and returns the command's result.
  Json Apply(Json action);

 private:
  struct Buffer {
    Document document;
    Clock::time_point changed = Clock::now();
    std::shared_ptr<const Json> published = nullptr;  // For this version.
  };

  Buffer& BufferOf(const std::string& uri);
  // Null if the server has not announced it.
  [[nodiscard]] Json Capability(const std::string& pointer) const;
  [[nodiscard]] bool pulls_diagnostics() const;
  Json PullDiagnostics(const std::string& uri);
  void ApplyWorkspaceEdit(const Json& edit);

  std::optional<Json> Handle(const std::string& method, const Json& params);
  void TakeDiagnostics(const Json& params);
  [[nodiscard]] Json Configuration(const Json& items) const;

  const Config& config_;
  const Answers& answers_;
  Latencies& latencies_;
  std::shared_ptr<const Json> capabilities_;
  Encoding encoding_ = Encoding::kUtf16;
  std::map<std::string, Buffer> buffers_;
  // Outlives a buffer, so that late diagnostics are not taken for those of the reopened file.
  std::map<std::string, int> versions_;
  bool publishes_versions_ = false;
  std::set<std::string> progress_;  // The tokens of the work under way.
  Rpc rpc_;
};

}  // namespace nearmiss::client
