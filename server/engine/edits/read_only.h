#pragma once
#include <optional>
#include <string>
#include <string_view>

#include "server/engine/edits/text_store.h"

// Why a whole text must stay as it is.
namespace nearmiss::engine {

struct RealFile {
  const std::string& path;  // Absolute, and without links below the workspace's root.
  const std::optional<std::string>& why_excluded;
  Access access;
  Writer writer;
};

// Sets the text's `why_read_only` and `write_status`, if there is a reason.
void NoteWhyReadOnly(const Project& project, const RealFile& file, EditableText& text);

// An edit names lines and columns, and the editor saves the whole file as it has read it. Empty if
// every editor reads the text as we do.
std::string_view WhyEditorMayMisread(const EditableText& text);

}  // namespace nearmiss::engine
