#include "server/spelling/fixes/directive_fixes.h"

#include <gmock/gmock.h>

#include "absl/strings/str_replace.h"
#include "core/text/strings.h"
#include "server/spelling/checker.h"
#include "server/workspace/documents/document_words.h"

namespace nearmiss::spelling {
namespace {

// The text as it should be afterwards, with what is inserted between « and », in which @ stands for
// the directive. Without those marks, nothing should be offered.
struct InsertionCase {
  std::string_view file;
  std::string_view marked;
};

std::string TextBefore(std::string_view marked) {
  const std::size_t begin = marked.find("«");
  if (begin == std::string_view::npos) return std::string(marked);
  return Concat(marked.substr(0, begin),
                marked.substr(marked.find("»") + std::string_view("»").size()));
}

bool HasReports(std::string_view text, const syntax::FileType& type) {
  auto list = std::make_shared<dictionaries::WordList>("test");
  list->Add({"nearmiss"});
  auto settings = std::make_shared<settings::Settings>();
  settings->word_lists = {list};
  settings->level = settings::Level::kUnknown;
  const workspace::DocumentWords words(text);
  return std::ranges::any_of(Checker(settings, words).Check(text, type).reports,
                             [&](const Report& each) { return each.span.In(text) == "vorbl"; });
}

template <typename MakeFix>
void ExpectInsertion(const InsertionCase& row, std::string_view directive, MakeFix make_fix) {
  const std::string text = TextBefore(row.marked);
  const syntax::FileType& type = syntax::DetectFileType(row.file, text);
  std::optional<Fix> fix = make_fix(text, type);
  if (!fix) {
    EXPECT_EQ(text, row.marked) << row.file;
    return;
  }
  EXPECT_TRUE(HasReports(text, type)) << text;
  EXPECT_FALSE(HasReports(ApplyFixes(text, {&*fix, 1}), type)) << text;
  fix->replacement =
      Concat("«", absl::StrReplaceAll(fix->replacement, {{AbslView(directive), "@"}}), "»");
  EXPECT_EQ(ApplyFixes(text, {&*fix, 1}), row.marked) << row.file;
}

std::optional<Fix> IgnoreTheTypo(std::string_view text, const syntax::FileType& type) {
  return IgnoreLineFix(text, type, text.find("vorbl"));
}

TEST(IgnoreLineFix, AddsALineWhereThatChangesNothing) {
  constexpr InsertionCase kRows[] = {
      {"a.adoc", "Some text\n«// @\n»with vorbl in it."},
      {"a.adoc", "* An item\n* with vorbl"},
      {"a.adoc", "----\nvorbl\n----"},
      {"a.org", "Text.\n\n«# @\n»Some vorbl."},
      {"a.org", "Some text\nwith vorbl."},
      {"a.typ", "Some text\n«// @\n»with vorbl."},
      {"a.typ", "```\nvorbl\n```"},
      {"a.1", ".TH A 1\n«.\\\" @\n»Some vorbl."},
      {"a.c", "f();\r\n«  // @\r\n»  vorbl();"},
      {"a.css", "«/* @ */\n»vorbl {}"},
      {"a.css", "/*\n« @\n» vorbl */"},
      {"a.jsx", "<p>\n«  {/* @ */}\n»  vorbl\n</p>"},
      {"a.md", "One.\n\n«<!-- @ -->\n»vorbl\n====="},
      {"a.md", "One.\n«<!-- @ -->\n»# vorbl"},
      {"a.md", "---\n«# @\n»title: vorbl\n---"},
      {"a.mdx", "«{/* @ */}\n»A vorbl."},
      {"a.html", "<head>\n«<!-- @ -->\n»<title>vorbl</title>"},
      {"a.html", "<script>\n«// @\n»vorbl()"},
      {"a.html", "<style>\n«/* @ */\n»vorbl {}"},
      {"a.php", "<?php f() ?>\n«<!-- @ -->\n»vorbl"},
      {"a.xml", "<a>\n«<!-- @ -->\n»<b>vorbl</b></a>"},
      {"a.yaml", "a: |\n  b\n«# @\n»c: vorbl"},
      {"Makefile", "a:\n«# @\n»\tvorbl"},
  };
  for (const InsertionCase& row : kRows)
    ExpectInsertion(row, "nearmiss:ignore-next-line", IgnoreTheTypo);
}

TEST(IgnoreLineFix, EndsTheLineWithACommentWhereANewLineWouldDoHarm) {
  constexpr InsertionCase kRows[] = {
      {"a.c", "#define A \\\n  vorbl« // @»"},
      {"a.ts", "// @ts-expect-error\nvorbl();« // @»"},
      {"a.py", "'''One\nvorbl'''« # @»"},
      {"a.jsx", "<p>one\n  vorbl«{/* @ */}»\n</p>"},
      {"a.md", "One\nvorbl« <!-- @ -->»  \ntwo"},
      {"a.md", "- one\n\n- vorbl« <!-- @ -->»"},
      {"a.md", "| a |\n| - |\n| vorbl« <!-- @ -->» |\n| b |"},
      {"a.mdx", "import vorbl from 'a'« // @»"},
      {"a.html", "<a\n title='vorbl'>« <!-- @ -->»"},
  };
  for (const InsertionCase& row : kRows)
    ExpectInsertion(row, "nearmiss:ignore-line", IgnoreTheTypo);
}

TEST(IgnoreLineFix, IsNotOfferedWhereACommentWouldChangeTheText) {
  constexpr InsertionCase kRows[] = {
      {"a.json", "\"vorbl\""},
      {"a.rst", "A vorbl."},
      {"a.c", "#define A \\\n  vorbl \\\n  b"},
      {"a.py", "def f():\n  '''One\n  vorbl\n  '''"},
      {"a.py", "x = '''\nvorbl\n'''"},
      {"a.py", "#!/bin/python\n# coding: vorbl"},
      {"a.sh", "cat <<A\nvorbl\nA"},
      {"a.pl", "=pod\n\nvorbl\n\n=cut"},
      {"a.jsx", "<p>one\n  vorbl\n  two</p>"},
      {"a.yaml", "a: |\n  vorbl"},
      {"a.yaml", "a: one\n  vorbl\n  two"},
      {"a.md", "One\nvorbl\n====="},
      {"a.md", "```c\nvorbl\n```"},
      {"a.md", "One.\n\n    vorbl"},
      {"a.html", "<title>\nvorbl\n</title>"},
      {"a.html", "<textarea>\nvorbl\n</textarea>"},
      {"a.html", "<pre>\nvorbl\n</pre>"},
      {"a.html", "<a\n title='vorbl'\n>"},
      {"a.html", "<script type='application/json'>\n\"vorbl\"\n</script>"},
      {"a.xml", "<a>\nvorbl\n</a>"},
      {"Dockerfile", "# syntax=vorbl"},
  };
  for (const InsertionCase& row : kRows) ExpectInsertion(row, "nearmiss:", IgnoreTheTypo);
}

TEST(AcceptInFileFix, GoesBelowWhatMustStayOnTop) {
  constexpr InsertionCase kRows[] = {
      {"a.c", "«// @\n»vorbl"},
      {"run", "#!/bin/sh\n«# @\n»vorbl\n"},
      {"a.py", "#!/bin/python\n# coding: latin-1\n«# @\n»vorbl"},
      {"a.py", "# One\n# coding: latin-1\n«# @\n»vorbl"},
      {"Dockerfile", "# syntax=a\n# escape=`\n«# @\n»RUN vorbl"},
      {"a.html", "<!DOCTYPE html>\n«<!-- @ -->\n»vorbl"},
      {"a.xml", "<?xml version='1.0'?>\n«<!-- @ -->\n»<a>vorbl</a>"},
      {"a.php", "<?php\n«// @\n»vorbl();"},
      {"a.css", "@charset 'utf-8';\n«/* @ */\n»vorbl {}"},
      {"a.md", "+++\n«# @\n»a = 1\n+++\nvorbl"},
      {"a.mdx", "«{/* @ */}\n»# vorbl"},
      {"a.sh", "#!/bin/vorbl"},
      {"a.txt", "vorbl"},
  };
  for (const InsertionCase& row : kRows) {
    ExpectInsertion(row, "nearmiss:words vorbl",
                    [](std::string_view text, const syntax::FileType& type) {
                      return AcceptInFileFix(text, type, "vorbl");
                    });
  }
}

}  // namespace
}  // namespace nearmiss::spelling
