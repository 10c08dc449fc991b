#include "server/engine/edits/read_only.h"

#include <algorithm>

#include "core/text/strings.h"
#include "core/text/utf8.h"
#include "server/base/ascii.h"
#include "server/base/files/atomic_file.h"
#include "server/base/paths/workspace_root.h"

namespace nearmiss::engine {
namespace {

struct LineEnds {
  bool has_lf = false;
  bool has_crlf = false;
  bool has_cr = false;
};

LineEnds LineEndsOf(std::string_view text) {
  std::size_t pairs = 0;
  LineEnds ends;
  for (std::size_t at = text.find('\r'); at != std::string_view::npos;
       at = text.find('\r', at + 1)) {
    const bool is_pair = base::ascii::At(text, at + 1) == '\n';
    pairs += is_pair ? 1 : 0;
    (is_pair ? ends.has_crlf : ends.has_cr) = true;
  }
  ends.has_lf = static_cast<std::size_t>(std::ranges::count(text, '\n')) > pairs;
  return ends;
}

}  // namespace

void NoteWhyReadOnly(const Project& project, const RealFile& file, EditableText& text) {
  const bool is_open = !text.document.id.empty();
  // The user has it before their eyes, and their editor will write it.
  if (file.access == Access::kNamed && (is_open || text.input.is_stdin())) return;
  const Input& input = text.input;
  const std::string& contents = *text.document.text;
  const std::string name = file.writer == Writer::kEditor ? text.document.path : input.path;
  absl::Status status = base::CheckStaysInWorkspace(name, input.root);
  if (status.ok()) {
    const syntax::SourceFile source{text.stored, syntax::ClassifySource(file.path, contents), true};
    std::string_view why = file.why_excluded
                               ? std::string_view(*file.why_excluded)
                               : WhyLeftOut(text.path_from_root, source, contents, *input.settings);
    if (why.empty() && file.access != Access::kNamed)
      why = project.WhyNotOurs(file.path, input.root);
    text.is_left_out = !why.empty();
    if (why.empty() && file.access == Access::kNone) why = "not among the files to be fixed";
    text.why_read_only = file.why_excluded ? Concat("excluded: ", why) : std::string(why);
    if (!why.empty() || is_open || file.writer == Writer::kPatch) return;
    status = base::CheckReplaceable(name);
  }
  if (status.ok()) return;
  text.write_status = status;
  std::string_view message = StdView(status.message());
  if (message.starts_with(name + ": ")) message.remove_prefix(name.size() + 2);
  text.why_read_only = message.substr(0, message.find(", so it was left"));
}

std::string_view WhyEditorMayMisread(const EditableText& text) {
  const std::string& contents = *text.document.text;
  const bool is_open = !text.document.id.empty();
  const LineEnds ends = LineEndsOf(contents);
  if (ends.has_cr && (!is_open || ends.has_lf || ends.has_crlf))
    return "editors differ on whether its lone carriage returns end lines; use nearmiss check "
           "--fix";
  if (is_open) return "";
  if (!text.stored.encoding.IsUtf8() || !IsValidUtf8(contents))
    return "not UTF-8, so the editor might misread it; open it first";
  if (ends.has_lf && ends.has_crlf)
    return "its line ends are mixed, and the editor might change them; open it first";
  if (text.document.path.ends_with(".ipynb"))
    return "a notebook, which the editor may hold as cells";
  return "";
}

}  // namespace nearmiss::engine
