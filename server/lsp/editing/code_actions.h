#pragma once
#include <string_view>

#include "server/lsp/state/session.h"

namespace nearmiss::lsp {

inline constexpr std::string_view kQuickFixKind = "quickfix";
inline constexpr std::string_view kFixAllKind = "source.fixAll.nearmiss";

void AddCodeActions(Session& session);

}  // namespace nearmiss::lsp
