#include <gmock/gmock.h>

#include <string>

#include "absl/strings/str_join.h"
#include "core/text/lines.h"
#include "server/syntax/names/definitions.h"
#include "server/syntax/names/identifiers.h"
#include "server/syntax/names/imports.h"

namespace nearmiss::syntax {
namespace {

TEST(DefinedName, KnowsTheCommonForms) {
  // The brackets mark the name; a line without them defines nothing.
  for (const std::string_view marked : {"#define «MAX_SIZE» 10",
                                        "#  define «min»(a, b) x",
                                        "#include <stdio.h>",
                                        "struct «page» {",
                                        "  struct page *p;",
                                        "struct page;",
                                        "static inline int «spin_lock»(spinlock_t *lock)",
                                        "«main»(int argc) {",
                                        "struct page *«alloc_page»(gfp_t flags)",
                                        "int declared(void);",
                                        "\treturn compute(a,",
                                        "\t} else if (x) {",
                                        "\tif (x) {",
                                        "\tcall(a, b,",
                                        "typedef unsigned long «size_type»;",
                                        "std::vector<int> Tree::«Find»(int key) const {",
                                        "  std::sort(a,",
                                        "enum class «Colour» : int {",
                                        "class «Tree» final : public Base {",
                                        "  public static void «main»(String[] args) {",
                                        "    def «run»(self):",
                                        "class «Parser»(Base):",
                                        "«LIMIT» = 10",
                                        "    count = 10",
                                        "pub async fn «fetch»<T>(url: T) {",
                                        "    let mut «total» = 0;",
                                        "macro_rules! «log» {",
                                        "func (s *Server) «Serve»() error {",
                                        "type «Handler» interface {",
                                        "export const «useThing» = () => {",
                                        "  «render»() {",
                                        "  it('works', function() {",
                                        "function M.«setup»(options)",
                                        "@interface «View» : NSObject",
                                        "@class View;",
                                        " * class of things (see above)",
                                        "// class Comment {"}) {
    std::string line(marked);
    std::optional<Span> expected;
    if (const std::size_t begin = line.find("«"); begin != std::string::npos) {
      expected = Span{begin, line.erase(begin, 2).find("»")};
      line.erase(expected->end, 2);
    }
    EXPECT_EQ(DefinedName(line), expected) << marked;
  }
}

struct NamesCase {
  std::string_view file, text, names;
};

constexpr NamesCase kDefinitionCases[] = {
    {"a.c", "struct one {\n/*\nstruct hidden {\n*/\n#define TWO 2\n", "one TWO"},
    {"a.c", "// int hidden(void) {\nint one(void) {\r\n#define TWO 2", "one TWO"},
    {"a.cpp", "auto* text = R\"(\nclass Hidden {\n)\";\nclass One {\n", "text One"},
    {"a.py", "def one():\n    \"\"\"\n    def hidden():\n    \"\"\"\nclass Two:\n", "one Two"},
    {"a.js", "f(`\nfunction hidden() {\n`);\nfunction one() {\n", "one"},
    {"a.rs", "/// ```\n/// fn hidden() {\n/// ```\nfn one() {\n", "one"},
    {"a.sh", "cat <<END\nhidden() {\nEND\none() {\n", "one"},
};

TEST(DefinitionFinder, LeavesOutCommentsAndStrings) {
  for (const auto& [file, whole, expected] : kDefinitionCases) {
    const std::string_view text = whole;
    DefinitionFinder finder(DetectFileType(file, text), text);
    std::vector<std::string> names;
    ForEachLine(text, [&](Span line) {
      if (const auto name = finder.NameOn(line.In(text)))
        names.emplace_back(name->In(line.In(text)));
    });
    EXPECT_EQ(absl::StrJoin(names, " "), expected) << text;
  }
}

TEST(DefinitionFinder, AnswersTheSameWhenItSkipsLinesOrResumes) {
  for (const NamesCase& row : kDefinitionCases) {
    const std::string_view text = row.text;
    const FileType& type = DetectFileType(row.file, text);
    DefinitionFinder of_all_lines(type, text);
    ForEachLine(text, [&](Span span) {
      const std::string_view line = span.In(text);
      const std::optional<Span> expected = of_all_lines.NameOn(line);
      EXPECT_EQ(DefinitionFinder(type, text).NameOn(line), expected) << line;
      const LexState state = DefinitionFinder(type, text).StateAt(span.begin);
      EXPECT_EQ(DefinitionFinder(type, text.substr(span.begin), state).NameOn(line), expected)
          << line;
    });
  }
}

TEST(Imports, AreTheNamesTakenFromElsewhere) {
  constexpr NamesCase kRows[] = {
      {"a.py", "import os.path\nfrom lib import one, two as alias\nrest = 1",
       "os path lib one two"},
      {"a.py", "from lib import (\n    one,  # comment\n    two,\n)\nrest()", "lib one two"},
      {"a.py", "# import hidden\n\"\"\"\nimport hidden\n\"\"\"\nimportant = 1", ""},
      {"a.js", "import one, { two as alias } from 'lib';\nrest();", "one two"},
      {"a.js", "import * as alias from 'lib';", ""},
      {"a.js", "const { one } = require('lib');\nconst own = require('lib');", "one"},
      {"a.ts", "import type {\r\n  One,\r\n} from 'lib';\r\nrest();", "One"},
      {"a.ts", "export { one } from 'lib';\nexport { own };", "one"},
      {"a.rs", "pub use crate::lib::{One, two as alias};\nfn own() {}", "lib One two"},
      {"a.java", "import static org.Lib.one;\nclass Own {}", "org Lib one"},
      {"a.cpp", "using lib::One;\nusing Own = int;", "lib One"},
      {"a.cs", "using Lib.One;\nusing (var own = Open()) {", "Lib One"},
      {"a.md", "import taxes\n```py\nimport hidden\n```", ""},
  };
  for (const NamesCase& row : kRows) {
    std::vector<std::string> names;
    ForEachImportedName(row.text, DetectFileType(row.file, row.text),
                        [&](Span name) { names.emplace_back(name.In(row.text)); });
    EXPECT_EQ(absl::StrJoin(names, " "), row.names) << row.text;
  }
}

TEST(IdentifierAround, StopsAtPunctuation) {
  const std::string_view text = "p->größe_2(x)";
  EXPECT_EQ(IdentifierAround(text, {5, 5}).In(text), "größe_2");
  EXPECT_EQ(IdentifierAround(text, {2, 2}).In(text), "");
}

}  // namespace
}  // namespace nearmiss::syntax
