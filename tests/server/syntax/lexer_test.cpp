#include "server/syntax/lexing/lexer.h"

#include <gmock/gmock.h>

#include <random>
#include <set>
#include <string>

#include "core/text/lines.h"
#include "core/text/words.h"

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
      WordSplitter splitter(line);
      while (const std::optional<Word> word = splitter.Next()) {
        if (!labels.contains(word->span.In(line))) continue;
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
        std::size_t end = 0;
        for (const Piece& piece : pieces) {
          ASSERT_TRUE(end <= piece.span.begin && piece.span.begin < piece.span.end &&
                      piece.span.end <= line.size())
              << type.name() << ": " << line;
          end = piece.span.end;
        }
      }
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
  EXPECT_EQ(DetectFileType("README.adoc", "#!/bin/odd").name(), "unknown");
}

}  // namespace
}  // namespace nearmiss::syntax
