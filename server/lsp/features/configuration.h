#pragma once
#include <chrono>
#include <cstddef>

#include "server/lsp/state/session.h"

namespace nearmiss::lsp {

// Keeps the session's settings current: the editor's, and the settings files and word lists.
class Configuration {
 public:
  explicit Configuration(Session& session);

  // Takes the `initializationOptions`.
  void Initialize(JsonView options);

 private:
  EditorSettings Read(JsonView given);
  void Apply(JsonView given);
  void DidChange(JsonView given);
  void Ask();

  void LookAtFiles();
  void KeepLookingAtFiles();

  Session& session_;
  EditorSettings initial_;
  // Numbers the changes of settings, so that a late answer to `workspace/configuration` is dropped.
  std::size_t last_change_ = 0;

  bool is_looking_ = false;
  bool must_look_again_ = false;
  std::chrono::milliseconds last_look_took_{0};
};

}  // namespace nearmiss::lsp
