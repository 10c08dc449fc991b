#include "server/engine/baseline/line_keys.h"

#include <xxhash.h>

#include <algorithm>
#include <string>

#include "core/text/lines.h"
#include "server/base/ascii.h"
#include "server/syntax/lexing/notebook.h"

namespace nearmiss::engine {
namespace {

// Any byte beyond ASCII counts, so that no version of Unicode can change a hash.
bool MayBeLetter(char byte) {
  return base::ascii::IsAlpha(byte) || static_cast<unsigned char>(byte) >= 0x80;
}

std::uint64_t HashOfLineIn(std::string_view line, std::string& buffer) {
  buffer.clear();
  for (const char byte : line) {
    if (MayBeLetter(byte) || base::ascii::IsDigit(byte)) {
      buffer += byte;
    } else if (!buffer.empty() && buffer.back() != ' ') {
      buffer += ' ';
    }
  }
  if (buffer.ends_with(' ')) buffer.pop_back();
  return XXH3_64bits(buffer.data(), buffer.size());
}

std::vector<KeyedLine> KeyedLinesOfPlainText(std::string_view text) {
  std::vector<KeyedLine> lines;
  std::string buffer;
  ForEachLine(text, [&](Span span) {
    const std::string_view line = span.In(text);
    if (std::ranges::any_of(line, MayBeLetter))
      lines.push_back(
          {span, static_cast<LineKey>(HashOfLineIn(line, buffer) % (1 << kLineKeyBits))});
  });
  return lines;
}

}  // namespace

std::uint64_t HashOfLine(std::string_view line) {
  std::string buffer;
  return HashOfLineIn(line, buffer);
}

std::vector<KeyedLine> KeyedLinesOf(std::string_view path, std::string_view text) {
  const syntax::FileType& type = syntax::DetectFileType(path, text);
  if (type.family != syntax::Family::kNotebook) return KeyedLinesOfPlainText(text);
  const std::vector<syntax::NotebookCell> cells = syntax::CellsOf(text, type);
  // An editor sends the text of one cell under the notebook's path.
  if (cells.empty()) return KeyedLinesOfPlainText(text);
  std::vector<KeyedLine> lines;
  for (const syntax::NotebookCell& cell : cells) {
    for (const auto& [span, key] : KeyedLinesOfPlainText(cell.text))
      lines.push_back({{cell.offsets[span.begin], cell.offsets[span.end]}, key});
  }
  return lines;
}

}  // namespace nearmiss::engine
