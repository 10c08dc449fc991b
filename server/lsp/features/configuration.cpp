#include "server/lsp/features/configuration.h"

#include <algorithm>
#include <memory>
#include <utility>

#include "core/text/strings.h"

namespace nearmiss::lsp {
namespace {

// Settings files are polled, because no watcher covers the user's own files, or those beside a
// document outside the folders.
constexpr std::chrono::milliseconds kLookInterval{500};
// The pause is this many times as long as the last poll took, within bounds. After a check of a
// large tree, a poll covers thousands of folders.
constexpr int kPauseFactor = 100;

}  // namespace

Configuration::Configuration(Session& session) : session_(session) {
  session.rpc.OnNotification("workspace/didChangeConfiguration",
                             [this](JsonView params) { DidChange(params["settings"]); });
  session.events.ready.Listen([this] { Ask(); });
  session.events.written.Listen([this] { LookAtFiles(); });
  session.events.indexed.Listen([this](const std::vector<std::string>&) { LookAtFiles(); });
}

void Configuration::Initialize(JsonView options) {
  session_.settings = initial_ = Read(options);
  session_.RenewRules();
  KeepLookingAtFiles();
}

EditorSettings Configuration::Read(JsonView given) {
  EditorSettings settings = initial_;
  for (const std::string& problem : ReadEditorSettings(given, settings)) {
    session_.Complain(MessageType::kWarning, Concat("the setting ", problem));
  }
  return settings;
}

void Configuration::Apply(JsonView given) {
  EditorSettings settings = Read(given);
  if (settings == session_.settings) return;
  session_.settings = std::move(settings);
  session_.RenewRules();
}

void Configuration::DidChange(JsonView given) {
  ++last_change_;
  const bool is_only_a_hint = !given.IsObject() || given.Copy().text() == "{}";
  if (is_only_a_hint && session_.client.gives_configuration) return Ask();
  if (given.IsObject()) Apply(given);
}

void Configuration::Ask() {
  if (!session_.client.gives_configuration) return;
  session_.rpc.Call(
      "workspace/configuration",
      base::Json::Object(
          {{"items", base::Json::Array({base::Json::Object({{"section", "nearmiss"}})})}}),
      [this, change = ++last_change_](const absl::StatusOr<JsonView>& sections) {
        if (change != last_change_ || !sections.ok() || !sections->IsArray()) return;
        if (const auto items = sections->Items(); !items.empty()) Apply(items.front());
      });
}

void Configuration::LookAtFiles() {
  must_look_again_ = std::exchange(is_looking_, true);
  if (must_look_again_) return;
  const auto start = std::chrono::steady_clock::now();
  const auto has_changed = std::make_shared<bool>(false);
  session_.Run(
      session_.background,
      [has_changed, project = session_.project] {
        *has_changed = project->ReloadSettingsIfChanged();
      },
      [this, has_changed, start] {
        is_looking_ = false;
        last_look_took_ = std::chrono::duration_cast<std::chrono::milliseconds>(
            std::chrono::steady_clock::now() - start);
        if (*has_changed) session_.events.rules_changed.Raise();
        if (must_look_again_) LookAtFiles();
      });
}

void Configuration::KeepLookingAtFiles() {
  const auto rest = std::clamp(kPauseFactor * last_look_took_, kLookInterval, 10 * kLookInterval);
  session_.loop.After(rest, [this] {
    LookAtFiles();
    KeepLookingAtFiles();
  });
}

}  // namespace nearmiss::lsp
