#include "server/syntax/types/file_type.h"

#include <string>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/ascii.h"
#include "absl/strings/str_split.h"
#include "core/text/strings.h"
#include "server/base/ascii.h"
#include "server/syntax/types/by_content.h"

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
  // Makefile.build and Dockerfile.test, but not README.rdoc.
  const FileType* type = TypeOfFiles(name.substr(0, name.find('.')));
  return type != nullptr && type->has_bare_words ? type : nullptr;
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
  // Qt's translations have the ending of TypeScript.
  if (type == nullptr || (path.ends_with(".ts") && text.starts_with('<'))) {
    if (const FileType* shown = TypeOfContent(text)) type = shown;
  }
  if (type == nullptr) return AllFileTypes().front();
  return type->family == Family::kNotebook ? TypeOfNotebook(text) : *type;
}

bool MayHoldDefinitions(std::string_view path, const FileType& type) {
  if (type.family != Family::kUnknown) return HasCode(type);
  const std::string_view name = path.substr(path.rfind('/') + 1);
  const std::size_t dot = name.rfind('.');
  return dot != std::string_view::npos &&
         !base::ascii::IsListed(name.substr(dot + 1), "csv lock log po tsv");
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
    case Family::kBibtex:
    case Family::kLatex:
      return Delimiter{"%"};
    case Family::kAsciiDoc:
    case Family::kTypst:
      return Delimiter{"//"};
    case Family::kOrg:
      return Delimiter{"#"};
    case Family::kRoff:
      return Delimiter{".\\\""};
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
