#include "server/syntax/types/file_type.h"

#include <string>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/ascii.h"
#include "absl/strings/str_split.h"
#include "core/text/lines.h"
#include "core/text/strings.h"
#include "server/base/ascii.h"

namespace nearmiss::syntax {
namespace {

using TypesByKey = absl::flat_hash_map<std::string_view, const FileType*>;

TypesByKey IndexBy(std::string_view FileType::* list) {
  TypesByKey index;
  for (const FileType& type : AllFileTypes()) {
    for (const absl::string_view key :
         absl::StrSplit(AbslView(type.*list), ' ', absl::SkipEmpty())) {
      index.emplace(StdView(key), &type);
    }
  }
  return index;
}

const FileType* Find(const TypesByKey& index, std::string_view key) {
  const auto found = index.find(key);
  return found == index.end() ? nullptr : found->second;
}

const FileType* TypeOfFiles(std::string_view pattern) {
  static const TypesByKey kIndex = IndexBy(&FileType::files);
  return Find(kIndex, pattern);
}

const FileType* TypeWithExtension(std::string_view extension) {
  return TypeOfFiles("*." + absl::AsciiStrToLower(AbslView(extension)));
}

const FileType* TypeOfName(std::string_view name) {
  // A template is of the type that it makes: config.h.in.
  if (name.ends_with(".in")) name.remove_suffix(3);
  if (const FileType* type = TypeOfFiles(name)) return type;
  const std::size_t dot = name.rfind('.');
  if (dot == std::string_view::npos) return nullptr;
  if (const FileType* type = TypeWithExtension(name.substr(dot + 1))) return type;
  // Makefile.build and Dockerfile.test, but not README.adoc.
  const FileType* type = TypeOfFiles(name.substr(0, name.find('.')));
  return type != nullptr && type->has_bare_words ? type : nullptr;
}

// "#!/usr/bin/env -S python3 -u" is Python.
const FileType* TypeOfScript(std::string_view text) {
  if (!text.starts_with("#!")) return nullptr;
  constexpr std::size_t kLongestLine = 256;
  text = text.substr(0, kLongestLine);
  const absl::string_view line = AbslView(text.substr(0, FindLineEnd(text, 0)));
  for (const absl::string_view argument : absl::StrSplit(line, ' ')) {
    const std::string_view program = StdView(argument.substr(argument.rfind('/') + 1));
    const std::size_t version = base::ascii::SkipWhile(program, 0, base::ascii::IsAlpha);
    if (const FileType* type = FileTypeWithId(program.substr(0, version))) return type;
  }
  return nullptr;
}

}  // namespace

const FileType* FileTypeWithId(std::string_view id) {
  static const TypesByKey kIndex = IndexBy(&FileType::ids);
  return Find(kIndex, absl::AsciiStrToLower(AbslView(id)));
}

const FileType& DetectFileType(std::string_view path, std::string_view text,
                               std::string_view language_id) {
  // Editors use the id "text" for any file that they do not know, so it is no evidence.
  const FileType* type = language_id == "text" ? nullptr : FileTypeWithId(language_id);
  if (type == nullptr) type = TypeOfName(path.substr(path.rfind('/') + 1));
  if (type == nullptr) type = TypeOfScript(text);
  return type != nullptr ? *type : AllFileTypes().front();
}

bool MayHoldDefinitions(std::string_view path, const FileType& type) {
  if (type.family != Family::kUnknown) return HasCode(type);
  const std::string_view name = path.substr(path.rfind('/') + 1);
  const std::size_t dot = name.rfind('.');
  return dot != std::string_view::npos &&
         !base::ascii::IsListed(name.substr(dot + 1), "adoc csv lock log po tsv");
}

std::optional<Delimiter> CommentSyntaxOf(const FileType& type) {
  switch (type.family) {
    case Family::kYaml:
      return Delimiter{"#"};
    case Family::kHtml:
    case Family::kXml:
    case Family::kMarkdown:
      if (type.family == Family::kMarkdown && type.dialect == Dialect::kMarkupWithCode)
        return Delimiter{"{/*", "*/}"};
      return Delimiter{"<!--", "-->"};
    case Family::kRestructuredText:
      return Delimiter{".."};
    case Family::kLatex:
      return Delimiter{"%"};
    default:
      break;
  }
  std::optional<Delimiter> block;
  for (const Delimiter& delimiter : type.delimiters) {
    if (delimiter.region != Region::kComment || delimiter.Has(kNonstandard)) continue;
    if (delimiter.close.empty()) return delimiter;
    if (!block) block = delimiter;
  }
  return block;
}

bool IsKnownExtension(std::string_view extension) {
  return TypeWithExtension(extension) != nullptr;
}

}  // namespace nearmiss::syntax
