#include "server/lsp/protocol/client_profile.h"

namespace nearmiss::lsp {
namespace {

// The client lists them in its order of preference.
PositionEncoding ChooseEncoding(JsonView offered) {
  using enum PositionEncoding;
  if (!offered.IsArray()) return kUtf16;
  for (const JsonView name : offered.Items()) {
    for (const PositionEncoding encoding : {kUtf8, kUtf16, kUtf32}) {
      if (name.IsString() && name.String() == NameOf(encoding)) return encoding;
    }
  }
  return kUtf16;
}

}  // namespace

std::string_view NameOf(PositionEncoding encoding) {
  if (encoding == PositionEncoding::kUtf8) return "utf-8";
  return encoding == PositionEncoding::kUtf16 ? "utf-16" : "utf-32";
}

ClientProfile ReadClientProfile(JsonView capabilities) {
  const JsonView document = capabilities["textDocument"];
  const JsonView workspace = capabilities["workspace"];
  // Some clients spell the key without its final s.
  const bool refreshes = workspace["diagnostics"]["refreshSupport"].IsTrue() ||
                         workspace["diagnostic"]["refreshSupport"].IsTrue();
  return {
      .encoding = ChooseEncoding(capabilities["general"]["positionEncodings"]),
      // Diagnostics change without an edit, when a word is added or the index is ready. A client
      // that cannot be told to pull again is better served by pushing, if it takes that.
      .pulls_diagnostics = document["diagnostic"].IsObject() &&
                           (refreshes || document["publishDiagnostics"].IsNull()),
      .refreshes_diagnostics = refreshes,
      .takes_versioned_edits = workspace["workspaceEdit"]["documentChanges"].IsTrue(),
      .confirms_edits = workspace["workspaceEdit"]["documentChanges"].IsTrue() &&
                        workspace["workspaceEdit"]["changeAnnotationSupport"].IsObject(),
      .gives_configuration = workspace["configuration"].IsTrue(),
      .shows_progress = capabilities["window"]["workDoneProgress"].IsTrue(),
      .wants_status = capabilities["experimental"]["nearmissStatus"].IsTrue(),
      .registers_completion = document["completion"]["dynamicRegistration"].IsTrue(),
      .registers_symbols = workspace["symbol"]["dynamicRegistration"].IsTrue(),
  };
}

}  // namespace nearmiss::lsp
