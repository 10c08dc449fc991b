#include "server/syntax/lexing/lexer.h"

#include <gmock/gmock.h>

#include <random>
#include <set>
#include <string>

#include "core/text/lines.h"
#include "core/text/words.h"
#include "server/syntax/lexing/roff_escapes.h"

namespace nearmiss::syntax {
namespace {

// The words "code", "comment", "string", "prose" and "markup" say where they should be found.
struct LexCase {
  std::string_view file;
  std::string_view text;
};

constexpr LexCase kLexCases[] = {
    {"a.c",
     "code(\"string // string\\\" string\"); // comment \"comment\"\ncode /* comment\n"
     "comment */ code '\"' code '\\'' code"},
    {"a.c", "#include <string.h>\n\"string \\\nstring\" code \"string\ncode"},
    {"a.cpp",
     "R\"x(string )\" // string\nstring)x\" code 1'000 code // comment\nFOR\"(string\" code"},
    {"a.m", "@\"string\" code // comment"},
    {"a.cs", "@\"string\\\" code @\"string \"\" string\" $\"string {code} {{string}}\" code"},
    {"a.java", "\"\"\"\nstring \" // string\n\"\"\" code /** comment `code` comment */"},
    {"a.kt", "/* comment /* comment */ comment */ code \"string ${code(\"string\")} string\""},
    {"a.swift", "\"string \\(code(code)) string\" #\"string \" string\"# code"},
    {"a.go", "`string\n// string\\` code // comment"},
    {"a.rs", "fn code<'a>(x: &'a code) r##\"string \"# // string\"## code r\"string\\\" code"},
    {"a.rs", "/// comment\n/// ```\n/// code\n/// ```\n/// comment"},
    {"a.js",
     "`string ${code({a: `string ${code}`})}\n// string` code = /string[/'\"]/; code / code / "
     "code"},
    {"a.tsx", "<a>string's http://string</a> // comment"},
    {"a.py",
     "def code():\n  \"\"\"comment\n  >>> code\n  code\n\n  comment\"\"\"\n  code = '''string # "
     "string'''"},
    {"a.py", "code(\n  \"\"\"string\"\"\")\nf'string {code} string' # comment"},
    {"a.py", "{'string':\n  '''string'''}"},
    {"a.rb",
     "=begin\ncomment\n=end\ncode <<~END # comment\n # string\n END\n\"#{code} string\" a << code"},
    {"a.php",
     "<p>prose <?php code('string ?> string'); // comment ?> prose <a b=\"<?= code ?>string\">"},
    {"a.php", "code(<<<END\n// string\nEND); # comment\n#[code]"},
    {"a.lua", "--[==[ comment ]]\ncomment ]==] code [[string\n-- string]] -- comment"},
    {"a.sh",
     "code $# code \\\" code 'string\\' # comment\ncat <<'END'\n# string\nEND\n$((1 << "
     "code))\ncode"},
    {"a.sh", "\"string $(code \"string\") string\" code#code <<< code\ncode"},
    {"a.sql", "code 'string '' -- string' \"code\" -- comment"},
    {"a.css", "code { code: url(//string/*) 'string' } /* comment */"},
    {"a.html",
     "<markup markup=\"string\"\n href='markup'>prose a < b <!-- comment\ncomment --> "
     "<tt>code</tt>"},
    {"a.html",
     "<script>code('string') // comment</script>prose<style>/* comment */</style>{{ markup }}"},
    {"a.xml", "<?markup markup?><markup>string<![CDATA[<string>]]></markup><!-- comment -->"},
    {"a.json", "{\"string\": \"string // \\\" string\"} // comment"},
    {"a.yaml",
     "code: string's#string # comment\n- code: |\n    # string\n\n    string: string\n  code: "
     "['string', string]"},
    {"a.yaml", "code: \"string\n  # string\" # comment"},
    {"a.toml", "[code]\ncode = 'string\\' # comment\ncode = \"\"\"\n# string\"\"\""},
    {"a.md",
     "---\ncode: string\n---\n# prose `code` ``code ` code`` [prose](markup \"prose\") "
     "[prose][markup]"},
    {"a.md",
     "```js\ncode // comment\n```\nprose\n~~~~\ncode\n~~~\ncode\n~~~~\nprose\n\n    "
     "code\n\n[markup]: markup"},
    {"a.md", "- prose\n\n    prose <markup>prose\n\nprose `code\ncode` prose `\n\nprose \\` prose"},
    {"a.rst",
     "prose ``code`` :markup:`code` `prose <markup>`_::\n\n  code\n\nprose\n\n.. _markup:\n.. "
     "comment\n   comment"},
    {"a.rst",
     ".. sourcecode:: c\n   :markup:\n\n   code /* comment */\n\n.. note:: prose\n   prose\n\n- "
     "a::\n\n    code\n\n  prose"},
    {"a.tex",
     "\\markup{prose} \\cite[markup]{markup} $markup$ \\% prose \\verb|code| % "
     "comment\n\\[markup\n\\] prose"},
    {"a.tex",
     "\\begin{verbatim}\n% code\n\\end{verbatim} prose markup\\'e markup\\c{c}markup prose"},
    {"COMMIT_EDITMSG",
     "prose `code`\n\n    code\n# prose\nSigned-off-by: markup\n"
     "; ------------------------ >8 ------------------------\nmarkup"},
    {"a.txt", "prose \"prose\" // prose markup-\nmarkup prose"},
    {"a.odd", "prose # prose"},
    // JSX, and what looks like it.
    {"a.jsx",
     "code = <code code=\"string\\\" code={code /* comment */}>string/* string</code>;\ncode // "
     "comment"},
    {"a.js",
     "return (\n<>\n  // string\n  {code.map(x => <b // comment\n code='string'>string "
     "{`string`}</b>)}\n  <br/>string\n</>\n); // comment"},
    {"a.tsx", "code = <T,>(code) => <T extends code>(code) => <List<code> code />; // comment"},
    {"a.tsx",
     "type A = <T>(code: T) => T; // comment\ncode<code>(code < code, code! / 2); // comment"},
    {"a.tsx", "code = <Note>(string) // string</Note>; // comment"},
    {"a.ts", "code = <code>code; // comment\ncode = /[\\]/]string/ // comment"},
    {"a.mdx",
     "import { code } from \"string\"\nexport const code = {\n\n  code, // comment\n}\n\nprose "
     "{code /* comment */} <A.markup markup={code > 1}>prose\n\n    prose {`string\n\nstring`}"},
    {"a.svelte",
     "<script lang=\"ts\">code = <code>code // comment\n</script>{#if code}prose {code}{/if} prose "
     "</p>"},
    // SQL.
    {"a.sql", "code ('string\\'s -- string', 'string \\'a\\' -- string') -- comment"},
    {"a.sql",
     "code ('C:\\', '-- string', 'D:\\') -- comment's\ncode E'\\' -- string' `code -- code`"},
    {"a.sql",
     "code $a$ $$ -- string\n$a$ $1 code q'[string' -- string]' /*+ code */ /*!4 code */ -- "
     "comment"},
    {"a.sql", "DELIMITER $$\n# comment's\ncode $$ -- comment"},
    {"a.sql", "code FROM stdin;\n1\tstring's -- string\n\\.\ncode -- comment"},
    // Perl, Ruby and Elixir.
    {"a.pl", "code q{string {a} # string}, qw\n(# string), m#string#, $#code, $'; # comment"},
    {"a.pl",
     "$a =~ s/ # string/ # string/s; s{string} # comment\n { # string}x; tr/#'//; code /a # "
     "string/;# comment"},
    {"a.pl",
     "$code{s} = {y => $s / 2, q => -s $code}; # comment\ncode \"\n# string\", \\\"string\""},
    {"a.pl", "code(<<A, << \"B C\"); # comment\n# string\n A\nA\n# string\nB C\ncode"},
    {"a.pl",
     "=encoding comment\n\ncomment C<code> comment\n\n  code\n\n=cut\ncode\n__END__\n# "
     "string\n=head1 comment\n=cut\n# string"},
    {"a.rb", "code %(string (a) # string), %i[# string], %r|#{code} # string|, code % 2 # comment"},
    {"a.rb",
     "code ?#, code, ?', $', :/, code / 2 # comment\ncode /string # string/, /\n# string\n/x"},
    {"a.rb",
     "code(<<-one, <<~'B')\n# string\n  one\n# string\nB\nclass <<self # comment\n__END__\n# "
     "string"},
    {"a.ex",
     "@doc \"\"\"\ncomment #{code(\"string\")} comment\n\n    iex> code\n    "
     "code\n\ncomment\n\"\"\"\ncode \"\"\"\n# string \"\"\"\n\"\"\"\n@typedoc ~S(comment)"},
    {"a.ex",
     "code ?#, ?\", ~r/ # string/, ~S(#{string), ~w[#{code} string], code?('string') # comment"},
    // Shells and build files.
    {"a.sh",
     "code ${#code} ${a:- #code} \\ #code \"${a:-\" # string\"}\";# comment\n$((1 << code | "
     "2))\ncode"},
    {"a.sh", "code <<A <<-'B-1'\n# string\n A\nA\n# string\n\tB-1\n# comment"},
    {"Dockerfile",
     "# comment\nRUN <<EOF\n# string\nEOF\nENV code=a # code\nRUN code 'string \\\n # string' # "
     "comment"},
    {"Makefile", "define A\n# code\nendef\ncode = \\# code $(info # code) # comment\n\t@# comment"},
    {"a.ps1",
     "code @\"\n\" # string\n\"@ \"string `\" # string $(code \"string\")\" C:\\'string' # "
     "comment"},
    {"a.cmake", "code([=[\n# string]]\n]=] \\# code) # comment"},
    {"a.tf", "code = <<-eot\n  # string\n  eot\ncode # comment"},
    // Other code.
    {"a.py",
     "code = {code:\n  \"\"\"string\"\"\",\n  1: code or\n  \"\"\"string\"\"\"}\ndef code(a,\n  "
     "b):\n  u\"\"\"comment\"\"\"\n  f\"{code:#x} string\""},
    {"a.cs",
     "code \"\"\"\"\n\"\"\" // string\n\"\"\"\" $\"\"\"\n// string\n\"\"\" @$\"\\\" code // "
     "comment"},
    {"a.kt", "\"\"\"string\"\"\"\" code `code's // code` // comment"},
    {"a.swift", "##\"string \"# // string\"## #/ // string/# code"},
    {"a.groovy", "code = ~/string\\// + $/\n// string/$ / code // comment"},
    {"a.dart", "r'string\\' code '${code('string')} // string' // comment"},
    {"a.php", "<?php #[code([1], \"] # string\")] \"{$code[\" # string\"]}\" // comment"},
    {"a.hs", "code --> code |-- code {-# code #-} --- comment"},
    {"a.el", "(code ?; ?\" code) ; comment"},
    {"a.r", "code r\"(string \" # string)\" '\n# string' `code # code` # comment"},
    {"a.css", "code { code: url(\"string)/*\") code }"},
    // Data and markup.
    {"a.yaml",
     "code:\n  |\n  # string\ncode: string\n  'string\ncode: [\n  string,\n  'string # string'] # "
     "comment"},
    {"a.md", "---\ncode: |\n  # string\n  ---\n---\nprose"},
    {"a.md", "+++\ncode = \"\"\"\n# string\"\"\"\n+++\nprose"},
    {"a.md",
     "- prose\n\n      code\n\n  prose\n\n> prose\n>\n>     code\n\n```\n    "
     "```\ncode\n```\n$$\ncode\n$$\nprose"},
    {"a.md", "{{< highlight go >}}\ncode\n\ncode\n{{< /highlight >}}\nprose {%\ncode %} prose"},
    {"a.html",
     "<pre><tt>code</tt> code</pre>prose<textarea><!-- string --></textarea>{{\ncode }} prose{{- "
     "/*\ncomment */}}"},
    {"a.rst",
     ">>> code\ncode\n\nprose :markup:`~.code`\n\n.. testcode ::\n\n   code\n\n.. |a| image:: a\n  "
     " :markup: code"},
    {"a.jl", "code' * \"string $(code) string\" #= comment\n=# code # comment"},
    {"a.desktop", "# comment\ncode[de]=string"},
    {"a.md", "prose $markup$ $5 prose $6 $$ markup $$ $prose/$prose\n$$ markup\ncode\n$$\nprose"},
    {"a.md", "\\begin{align}\ncode\n\\end{align}\nprose"},
    {"a.bib", R"(% comment
@markup{markup, title = {string {string} $markup$
  string}, author = {markup \{ markup}, note = "string {"} string", journal = markup})"},
    {"a.adoc", R"(= prose
:markup: markup
:markup: string \
  string string
ifdef::markup[]
[[markup]]
[.markup#markup]
.prose
image::markup.png[prose,markup=markup]
include::markup[markup]

prose `é code` +code+ C++ prose {markup} <<markup>> <<markup,prose>> [[markup]] [.markup]#prose#
kbd:[markup] xref:markup#markup[prose, prose] https://markup[prose,markup=markup] prose: prose
prose.footnote:[prose] {markup}/markup[prose `code`] "`prose`" `code
code` <<markup
markup>> prose
// comment

 code
code

 * prose
prose::

  prose)"},
    {"a.adoc", R"([source,java]
----
code("string") // comment

------
include::markup[]
----
prose
-----
prose

prose:
--------
code
--------
////
comment
////
++++
markup
++++
====
prose
====
[source]
code

[stem]
--
markup
--
```sh
code # comment
```
prose)"},
    {"a.org", R"(#+TITLE: prose
#+markup: markup
* TODO prose :markup:markup:
:PROPERTIES:
:markup: markup
:END:
# comment
prose =code= ~code=code~ a=prose= ~5 prose [[markup]] [[markup][prose]] <<markup>> [fn:markup]
[fn::prose] [cite:@markup] {{{markup}}} @@html:markup@@ src_c{markup} $markup$ \(markup\) =code
code= prose [[markup
markup][prose]]
: code
#+BEGIN_SRC python :markup markup
code("string") # comment
#+END_SRC

#+RESULTS:
| code |

#+begin_quote
prose
#+end_quote
\begin{equation}
markup
\end{equation}
#+begin_example
code
* prose)"},
    {"a.1", R"(.\" comment
.TH markup 1
.de markup
markup
..
.SH prose
prose \fIprose\fR \fBcode\fP prose\(emprose \*(lqprose\*(rq \s-1prose\s0 \-\-code\-code prose\-prose
\f(CWcode
code\f[] prose \*[markup] \h'markup' markup\('e \fBa\fRmarkup \" comment
.BR code (1)
.B
code
prose
.nf
code
.fi
.ig ZZ
comment
..
.ZZ
.TS
markup.
prose
.TE
.ds markup markup \" comment)"},
    {"a.5", R"(.Dd markup
.Nd prose
.It Fl code Ar code No prose Sx markup
.Bd -literal
code
.Ed
prose)"},
    {"a.typ", R"(#import "string": code
#let code(code) = {
  code([prose #code prose], "string \" string") // comment
}
= prose <markup:markup>
prose @markup. #code.code(code: [prose [prose]])[prose] prose #code. prose \# prose \$ prose
$markup "string" #code markup$ `code` https://prose/prose /* comment /* comment */ comment */
#if code [prose] else { code } prose #for code in (code) [prose] prose #(code) prose #code; prose
[prose #set code(<markup>)] prose a < prose
```markup
code ` code
``` prose)"},
    {"a.patch", R"(Subject: markup

markup
diff --git a/markup.c b/markup.c
--- a/markup.c
+++ b/markup.c
@@ -1,3 +1,3 @@ markup
 /* markup
-markup */
--- markup

+comment */ code("string")
\ markup
--- a/a.md
+++ "b/a.md"
@@@ -1 -1 +1 @@@
 +prose
- markup
++prose `code`
markup
+markup
--- a/yarn.lock
+++ b/yarn.lock
@@ -1 +1 @@
+markup
--- a/locale/de/a.txt
+++ b/locale/de/a.txt
@@ -1 +1 @@
+markup)"},
    {"a.diff", R"(*** a.py
--- a.py
***************
*** 1,2 ****
! markup
--- 1,2 ----
! code # comment
  markup
+ code
diff a.txt b.txt
1c1
< markup
---
> prose)"},
    {"a.ipynb", R"nb({"metadata": {"source": "markup"},
 "cells": [{"cell_type": "markdown", "metadata": {"source": ["markup"], "cell_type": "markup"},
   "source": [
     "---\n",
     "prose \"prose\" `code` [prose](markup) \u00e9 $markup$\n",
     "```python\n",
     "code # comment"]},
  {"cell_type": "code", "outputs": [{"text": ["markup ]} \\"], "source": "markup"}],
   "source": "code(\"string \\\" string\") # comment\n !code a#code\n code = '''string"},
  {"source": [" code # comment"], "outputs": [{"cell_type": "raw"}], "cell_type": "code"},
  {"cell_type": "code", "source": ["%%html\n", "<markup>prose"]},
  {"cell_type": "raw", "source": ["prose # prose"]}],
 "markup": [{"source": "markup"}]})nb"},
    {"a.ipynb", R"({"worksheets": [{"cells": [{"cell_type": "code", "input": "code // comment"}]}],
 "metadata": {"kernelspec": {"language": "C++17", "name": "markup"}}})"},
};

std::string_view LabelOf(Region region) {
  constexpr std::string_view kLabels[] = {"code", "comment", "string", "prose"};
  return kLabels[static_cast<int>(region)];
}

TEST(Lexer, TellsRegionsApart) {
  const std::set<std::string_view> labels = {"code", "comment", "string", "prose", "markup"};
  for (const auto& [file, text] : kLexCases) {
    const FileType& type = DetectFileType(file, text);
    LexState state;
    std::vector<Piece> pieces;
    ForEachLine(text, [&](Span span) {
      const std::string_view line = span.In(text);
      LexLine(type, line, state, pieces);
      const std::string words =
          type.family == Family::kRoff ? WithPlainEscapes(line) : std::string(line);
      WordSplitter splitter(words);
      while (const std::optional<Word> word = splitter.Next()) {
        if (!labels.contains(word->span.In(line)) ||
            line.substr(0, word->span.begin).ends_with(R"("cell_type": ")"))
          continue;
        std::string_view found = "markup";
        for (const Piece& piece : pieces) {
          if (piece.span.begin <= word->span.begin && word->span.end <= piece.span.end) {
            found = LabelOf(piece.region);
          }
        }
        EXPECT_EQ(found, word->span.In(line)) << file << ": " << line << " at " << word->span.begin;
      }
    });
  }
}

bool AreInOrder(const std::vector<Piece>& pieces, std::size_t line_size) {
  std::size_t end = 0;
  for (const Piece& piece : pieces) {
    if (piece.span.begin < end || piece.span.end <= piece.span.begin) return false;
    end = piece.span.end;
  }
  return end <= line_size;
}

TEST(Lexer, GivesOrderedPiecesWithinTheLineForAnyInput) {
  std::mt19937 random(1);
  std::vector<Piece> pieces;
  for (const FileType& type : AllFileTypes()) {
    for (int round = 0; round < 60; ++round) {
      LexState state;
      for (int count = 0; count < 12; ++count) {
        std::string line;
        for (unsigned parts = random() % 6; parts > 0; --parts) {
          const std::string_view text = kLexCases[random() % std::size(kLexCases)].text;
          line += text.substr(random() % text.size(), 1 + (random() % 12));
        }
        std::erase(line, '\n');
        LexLine(type, line, state, pieces);
        ASSERT_TRUE(AreInOrder(pieces, line.size())) << type.name() << ": " << line;
      }
    }
  }
}

// Scraps seldom get far into a notebook or a patch, so whole cases are damaged too.
TEST(Lexer, GivesOrderedPiecesForDamagedTexts) {
  std::mt19937 random(1);
  std::vector<Piece> pieces;
  for (const auto& [file, original] : kLexCases) {
    const FileType& type = DetectFileType(file, original);
    for (std::size_t round = 0; round < original.size(); ++round) {
      std::string text(original);
      for (int count = 0; count < 4; ++count) {
        text.replace(random() % (text.size() + 1), random() % 4,
                     original.substr(random() % original.size(), random() % 8));
      }
      LexState state;
      ForEachLine(text, [&](Span line) {
        LexLine(type, line.In(text), state, pieces);
        EXPECT_TRUE(AreInOrder(pieces, line.size())) << type.name() << ": " << line.In(text);
      });
    }
  }
}

TEST(FileType, IsDetectedByIdThenNameThenScriptLine) {
  EXPECT_EQ(DetectFileType("a.txt", "", "typescriptreact").name(), "typescript");
  EXPECT_EQ(DetectFileType("a.rs", "", "plaintext").name(), "rust");
  EXPECT_EQ(DetectFileType("x.y/CMakeLists.txt", "").name(), "cmake");
  EXPECT_EQ(DetectFileType("A.MD", "").name(), "markdown");
  EXPECT_EQ(DetectFileType("config.h.in", "").name(), "c");
  EXPECT_EQ(DetectFileType("Makefile.build", "").name(), "makefile");
  EXPECT_EQ(DetectFileType("run", "#!/usr/bin/env -S python3.11 -u\r\n").name(), "python");
  EXPECT_EQ(DetectFileType("README.rdoc", "#!/bin/odd").name(), "unknown");
}

TEST(FileType, IsDetectedByContentWhereTheNameDoesNotTell) {
  const std::string_view rows[][3] = {
      {"a.1", "'\\\" t\n.TH A 1", "roff"},
      {"a.3.in", "\r\n.ds a b\r\n.TH A 3", "roff"},
      {"notes-2.1", "Changes\n.TH is a macro", "unknown"},
      {"patches/paths", "Description: a\n--- a\n+++ b\n@@ -1 +1 @@\n", "diff"},
      {"NOTES", "Apply this:\n--- a\n+++ b\n@@ -1 +1 @@\n", "unknown"},
      {"a.policy", "<?xml version=\"1.0\"?>", "xml"},
      {"de.ts", "<!DOCTYPE TS>", "xml"},
      {"a.ts", "<T>a", "typescript"},
      {"a.ipynb", "oid sha256:0\nsize 12", "json"},
  };
  for (const auto& [path, text, name] : rows)
    EXPECT_EQ(DetectFileType(path, text).name(), name) << path;
}

TEST(FileType, OfANotebookIsThatForItsKernel) {
  const auto kernel_of = [](const std::string& metadata) {
    return DetectFileType("a.ipynb", R"({"cells": [], "metadata": {)" + metadata + "}}").kernel;
  };
  EXPECT_EQ(kernel_of(""), "python");
  EXPECT_EQ(kernel_of(R"("kernelspec": {"language": "R"})"), "r");
  EXPECT_EQ(kernel_of(R"("kernelspec": {"name": "a"}, "language_info": {"name": "bash"})"),
            "shellscript");
  EXPECT_EQ(kernel_of(R"("kernelspec": {"language": "octave"})"), "");
  for (const FileType& type : AllFileTypes()) {
    if (type.kernel.empty()) continue;
    EXPECT_EQ(FileTypeWithId(type.kernel)->name(), type.kernel);
  }
}

}  // namespace
}  // namespace nearmiss::syntax
