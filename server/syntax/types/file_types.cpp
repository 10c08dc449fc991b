// The table of file types. To add a language, add a row.
#include "server/syntax/types/file_type.h"

namespace nearmiss::syntax {
namespace {

constexpr Delimiter Comment(std::string_view open, int traits = 0) {
  return {open, "", Region::kComment, static_cast<std::uint32_t>(traits)};
}

constexpr Delimiter Block(std::string_view open, std::string_view close, int traits = 0) {
  return {open, close, Region::kComment, static_cast<std::uint32_t>(traits | kMultiline)};
}

constexpr Delimiter String(std::string_view open, std::string_view close, int traits = kEscapes,
                           std::string_view interpolation = {}) {
  return {open, close, Region::kString, static_cast<std::uint32_t>(traits), interpolation};
}

// Code in which nothing opens, such as a quoted name.
constexpr Delimiter Opaque(std::string_view open, std::string_view close, int traits = 0) {
  return {open, close, Region::kCode, static_cast<std::uint32_t>(traits)};
}

// Perl's q{…} and Ruby's %q{…}.
constexpr Delimiter Quote(std::string_view open, int traits = 0,
                          std::string_view interpolation = {}) {
  return String(open, "", traits | kChosenQuote | kEscapes | kMultiline | kNests, interpolation);
}

constexpr int kLong = kEscapes | kMultiline;
constexpr std::string_view kTriple = R"(""")";
constexpr std::string_view kTripleSingle = "'''";

constexpr Delimiter kSlashes = Comment("//");
constexpr Delimiter kStars = Block("/*", "*/");
constexpr Delimiter kNestedStars = Block("/*", "*/", kNests);
constexpr Delimiter kHash = Comment("#");
constexpr Delimiter kSpacedHash = Comment("#", kAfterSpace);
constexpr Delimiter kDashes = Comment("--");
constexpr Delimiter kDouble = String("\"", "\"");
constexpr Delimiter kSingle = String("'", "'");
constexpr Delimiter kLongDouble = String("\"", "\"", kLong);
constexpr Delimiter kLongSingle = String("'", "'", kLong);
constexpr Delimiter kLooseSingle = String("'", "'", kNotAfterWord);
constexpr Delimiter kChar = String("'", "'", kCharacter);
constexpr Delimiter kRegexLiteral = String("/", "/", kEscapes | kRegex);
constexpr Delimiter kQuotedName = Opaque("`", "`");
constexpr Delimiter kHere = String("<<", "", kHereDocument);

constexpr Delimiter kC[] = {kSlashes,
                            kStars,
                            String("R\"", ")\"", kTagged | kMultiline),
                            kDouble,
                            kChar,
                            String("#include <", ">", 0),
                            String("#import <", ">", 0)};
constexpr Delimiter kCSharp[] = {kSlashes,
                                 kStars,
                                 String(kTriple, kTriple, kMultiline | kLongOpening),
                                 String(R"($""")", kTriple, kMultiline | kLongOpening),
                                 String("@\"", "\"", kMultiline),
                                 String("@$\"", "\"", kMultiline),
                                 String("$\"", "\"", kEscapes, "{"),
                                 kDouble,
                                 kChar};
constexpr Delimiter kJava[] = {kSlashes, kStars, String(kTriple, kTriple, kLong), kDouble, kChar};
constexpr Delimiter kKotlin[] = {kSlashes,
                                 kNestedStars,
                                 String(kTriple, kTriple, kMultiline | kLongClosing, "${"),
                                 String("\"", "\"", kEscapes, "${"),
                                 kChar,
                                 kQuotedName};
constexpr Delimiter kGroovy[] = {kSlashes,
                                 kStars,
                                 String(kTriple, kTriple, kLong, "${"),
                                 String(kTripleSingle, kTripleSingle, kLong),
                                 String("\"", "\"", kEscapes, "${"),
                                 kSingle,
                                 String("$/", "/$", kMultiline | kNotAfterWord),
                                 kRegexLiteral};
constexpr Delimiter kDart[] = {kSlashes,
                               kNestedStars,
                               String(R"(r""")", kTriple, kMultiline | kNotAfterWord),
                               String("r'''", kTripleSingle, kMultiline | kNotAfterWord),
                               String("r\"", "\"", kNotAfterWord),
                               String("r'", "'", kNotAfterWord),
                               String(kTriple, kTriple, kLong, "${"),
                               String(kTripleSingle, kTripleSingle, kLong, "${"),
                               String("\"", "\"", kEscapes, "${"),
                               String("'", "'", kEscapes, "${")};
constexpr Delimiter kSwift[] = {kSlashes,
                                kNestedStars,
                                String(kTriple, kTriple, kLong, "\\("),
                                String(R"(##""")", R"("""##)", kMultiline),
                                String(R"(#""")", R"("""#)", kMultiline),
                                String("##\"", "\"#", kCounted),
                                String("#/", "/#", kLong),
                                String("\"", "\"", kEscapes, "\\(")};
constexpr Delimiter kGo[] = {kSlashes, kStars, kDouble, kChar, String("`", "`", kMultiline)};
constexpr Delimiter kRust[] = {kSlashes, kNestedStars, String("r#\"", "\"", kCounted | kMultiline),
                               kLongDouble, kChar};
constexpr Delimiter kZig[] = {kSlashes, String("\\\\", "", 0), kDouble, kChar};
constexpr Delimiter kJavaScript[] = {kSlashes,
                                     kStars,
                                     kDouble,
                                     String("'", "'", kEscapes),
                                     String("`", "`", kLong, "${"),
                                     kRegexLiteral,
                                     String("<", "", kElement | kMultiline, "{")};
// Without elements, since <T>x is a cast there.
constexpr auto kTypeScript = std::span(kJavaScript).first<std::size(kJavaScript) - 1>();
constexpr Delimiter kPython[] = {kHash,
                                 String(R"(f""")", kTriple, kLong | kNotAfterWord, "{"),
                                 String("f'''", "'''", kLong | kNotAfterWord, "{"),
                                 String("f\"", "\"", kEscapes | kNotAfterWord, "{"),
                                 String("f'", "'", kEscapes | kNotAfterWord, "{"),
                                 String(kTriple, kTriple, kLong | kDocstring),
                                 String("'''", "'''", kLong | kDocstring),
                                 kDouble,
                                 kSingle};
constexpr Delimiter kRuby[] = {kHash,
                               Block("=begin", "=end", kAtLineStart),
                               String("\"", "\"", kLong, "#{"),
                               kLongSingle,
                               String("`", "`", kLong, "#{"),
                               kHere,
                               Quote("%q"),
                               Quote("%w"),
                               Quote("%i"),
                               Quote("%s"),
                               Quote("%Q", 0, "#{"),
                               Quote("%W", 0, "#{"),
                               Quote("%I", 0, "#{"),
                               Quote("%r", 0, "#{"),
                               Quote("%x", 0, "#{"),
                               Quote("%", 0, "#{"),
                               String("/", "/", kLong | kRegex, "#{"),
                               String("__END__", "", kAtLineStart | kEndsCode)};
constexpr Delimiter kPerl[] = {
    kHash,
    Block("=", "=cut", kAtLineStart | kPod),
    kLongDouble,
    kLongSingle,
    String("`", "`", kLong),
    kHere,
    Quote("qq"),
    Quote("qw"),
    Quote("qr"),
    Quote("qx"),
    Quote("q"),
    Quote("m"),
    Quote("s", kTwoParts),
    Quote("tr", kTwoParts),
    Quote("y", kTwoParts),
    String("/", "/", kLong | kRegex),
    String("format ", ".", kMultiline | kFirstOnLine | kClosesFirstOnLine),
    String("__END__", "", kAtLineStart | kEndsCode),
    String("__DATA__", "", kAtLineStart | kEndsCode)};
constexpr Delimiter kPhp[] = {kSlashes,
                              kStars,
                              kHash,
                              String("\"", "\"", kLong, "{$"),
                              kLongSingle,
                              String("`", "`"),
                              String("<<<", "", kHereDocument | kSpacedTag)};
constexpr Delimiter kLua[] = {Block("--[=[", "]]", kCounted), kDashes,
                              String("[=[", "]]", kCounted | kMultiline), kDouble, kSingle};
constexpr Delimiter kShell[] = {kHash, String("\"", "\"", kLong, "$("), String("$'", "'", kLong),
                                String("'", "'", kMultiline),
                                String("<<", "", kHereDocument | kSpacedTag)};
constexpr Delimiter kPowerShell[] = {Block("<#", "#>"),
                                     kSpacedHash,
                                     String("@\"", "\"@", kMultiline | kClosesFirstOnLine),
                                     String("@'", "'@", kMultiline | kClosesFirstOnLine),
                                     String("\"", "\"", kLong, "$("),
                                     String("'", "'", kMultiline)};
constexpr Delimiter kSql[] = {kDashes,
                              Opaque("/*!", "*/", kMultiline),
                              Opaque("/*+", "*/", kMultiline),
                              kStars,
                              Comment("# ", kFirstOnLine | kNonstandard),
                              String("E'", "'", kLong | kNotAfterWord),
                              String("e'", "'", kLong | kNotAfterWord),
                              String("Q'", "'", kMultiline | kChosenQuote),
                              String("q'", "'", kMultiline | kChosenQuote),
                              String("'", "'", kMultiline),
                              Opaque("\"", "\"", kMultiline),
                              kQuotedName,
                              String("$", "$", kMultiline | kTagged | kNotAfterWord),
                              String("FROM stdin;", "\\.", kMultiline | kClosesFirstOnLine)};
constexpr Delimiter kCss[] = {kStars, kDouble, kSingle, String("url(", ")", 0)};
constexpr Delimiter kScss[] = {kSlashes, kStars, kDouble, kSingle, String("url(", ")", 0)};
constexpr Delimiter kJson[] = {Comment("//", kNonstandard), Block("/*", "*/", kNonstandard),
                               kDouble};
constexpr Delimiter kSlashConfig[] = {kSlashes, kStars, kDouble, kLooseSingle};
constexpr Delimiter kToml[] = {kHash, String(kTriple, kTriple, kLong | kLongClosing),
                               String(kTripleSingle, kTripleSingle, kMultiline | kLongClosing),
                               kDouble, String("'", "'", 0)};
constexpr Delimiter kIni[] = {Comment("#", kAtLineStart), Comment(";", kAtLineStart),
                              String("=", "", 0)};
constexpr Delimiter kHashConfig[] = {kSpacedHash, kDouble, kLooseSingle};
constexpr int kDefinition = kMultiline | kFirstOnLine | kClosesFirstOnLine;
constexpr Delimiter kMake[] = {kHash,
                               kDouble,
                               kLooseSingle,
                               Opaque("define ", "endef", kDefinition),
                               Opaque("export define ", "endef", kDefinition),
                               Opaque("override define ", "endef", kDefinition)};
constexpr Delimiter kDockerfile[] = {kSpacedHash, kDouble, kLooseSingle,
                                     String("<<", "", kHereDocument | kSpacedTag)};
constexpr Delimiter kCMake[] = {Block("#[=[", "]]", kCounted), kHash,
                                String("[=[", "]]", kCounted | kMultiline), kLongDouble};
constexpr Delimiter kTerraform[] = {kHash, kSlashes, kStars, String("\"", "\"", kEscapes, "${"),
                                    kHere};
constexpr Delimiter kHaskell[] = {kDashes,
                                  Opaque("{-#", "#-}", kMultiline),
                                  Block("{-", "-}", kNests),
                                  String(kTriple, kTriple, kLong),
                                  kDouble,
                                  String("'", "'", kCharacter | kNotAfterWord)};
constexpr int kLongText = kLong | kClosesFirstOnLine | kDocstring;
constexpr Delimiter kElixir[] = {kHash,
                                 String(kTriple, kTriple, kLongText, "#{"),
                                 String(kTripleSingle, kTripleSingle, kLongText, "#{"),
                                 String("\"", "\"", kLong | kDocstring, "#{"),
                                 String("'", "'", kLong, "#{"),
                                 String("~", kTriple, kLongText | kSigil, "#{"),
                                 String("~", kTriple, kLongText | kSigil),
                                 String("~", kTripleSingle, kLongText | kSigil, "#{"),
                                 String("~", kTripleSingle, kLongText | kSigil),
                                 String("~", "", kLong | kSigil | kChosenQuote | kDocstring, "#{"),
                                 String("~", "", kLong | kSigil | kChosenQuote | kDocstring)};
constexpr Delimiter kR[] = {kHash,
                            String("r\"", "\"", kMultiline | kChosenQuote | kNotAfterWord),
                            String("R\"", "\"", kMultiline | kChosenQuote | kNotAfterWord),
                            kLongDouble,
                            kLongSingle,
                            kQuotedName};
constexpr Delimiter kJulia[] = {
    Block("#=", "=#", kNests), kHash, String(kTriple, kTriple, kLong, "$("),
    String("\"", "\"", kLong, "$("), String("'", "'", kCharacter | kNotAfterWord)};
constexpr Delimiter kGraphQl[] = {kHash, String(kTriple, kTriple, kLong), kDouble};
constexpr Delimiter kLisp[] = {Comment(";"), Block("#|", "|#", kNests), kLongDouble};
// $% and $" are characters.
constexpr Delimiter kErlang[] = {Comment("%"),      Opaque("$%", ""),
                                 Opaque("$\"", ""), Opaque("$'", ""),
                                 Opaque("$\\", ""), String(kTriple, kTriple, kMultiline),
                                 kLongDouble,       Opaque("'", "'", kEscapes)};

// The notebooks of one kernel.
constexpr FileType Notebook(std::string_view kernel) {
  return {"jupyter ipynb", "*.ipynb", Family::kNotebook, {}, false, Dialect::kPlain, kernel};
}

constexpr FileType kFileTypes[] = {
    {"unknown", "", Family::kUnknown},
    {"text",
     "*.txt *.text README LICENSE LICENCE COPYING NOTICE CHANGELOG CHANGES NEWS TODO INSTALL",
     Family::kText},
    {"c", "*.c *.h *.dts *.dtsi *.lds", Family::kCode, kC},
    {"cpp c++ cuda cuda-cpp",
     "*.cpp *.cc *.cxx *.c++ *.hpp *.hh *.hxx *.h++ *.inl *.ipp *.tcc *.tpp *.cu *.ino",
     Family::kCode, kC},
    {"objective-c objective-cpp objc objcpp", "*.m *.mm", Family::kCode, kC},
    {"asm", "*.s", Family::kCode, kC},
    {"csharp cs c#", "*.cs", Family::kCode, kCSharp},
    {"java", "*.java *.aidl", Family::kCode, kJava},
    {"kotlin kt", "*.kt *.kts", Family::kCode, kKotlin},
    {"scala", "*.scala *.sbt", Family::kCode, kKotlin},
    {"groovy gradle", "*.groovy *.gradle Jenkinsfile", Family::kCode, kGroovy},
    {"dart", "*.dart", Family::kCode, kDart},
    {"swift", "*.swift", Family::kCode, kSwift},
    {"go golang", "*.go", Family::kCode, kGo},
    {"gomod go.mod gowork", "go.mod go.work", Family::kCode, kSlashConfig, true},
    {"rust rs", "*.rs", Family::kCode, kRust},
    {"zig", "*.zig", Family::kCode, kZig},
    {"javascript javascriptreact js jsx node", "*.js *.jsx *.mjs *.cjs *.flow", Family::kCode,
     kJavaScript, false, Dialect::kJavaScript},
    {"typescript ts deno", "*.ts *.mts *.cts", Family::kCode, kTypeScript, false,
     Dialect::kJavaScript},
    {"typescript typescriptreact tsx", "*.tsx", Family::kCode, kJavaScript, false,
     Dialect::kJavaScript},
    {"python py", "*.py *.pyi *.pyw *.pyx SConstruct", Family::kCode, kPython, false,
     Dialect::kPython},
    {"starlark bzl", "*.bzl *.bazel *.star BUILD BUCK WORKSPACE", Family::kCode, kPython, false,
     Dialect::kPython},
    {"ruby rb", "*.rb *.rake *.gemspec *.podspec Gemfile Rakefile Podfile Vagrantfile",
     Family::kCode, kRuby, false, Dialect::kRuby},
    {"perl", "*.pl *.pm", Family::kCode, kPerl, false, Dialect::kPerl},
    {"php", "*.php *.phtml", Family::kPhp, kPhp, false, Dialect::kPhp},
    {"lua luajit", "*.lua *.rockspec", Family::kCode, kLua},
    {"shellscript sh bash zsh dash ksh shell", "*.sh *.bash *.zsh *.ksh .bashrc .zshrc .profile",
     Family::kCode, kShell, true, Dialect::kShell},
    {"powershell ps1 pwsh", "*.ps1 *.psm1", Family::kCode, kPowerShell, true, Dialect::kPowerShell},
    {"sql", "*.sql", Family::kCode, kSql, false, Dialect::kSql},
    {"css", "*.css", Family::kCode, kCss, true, Dialect::kCss},
    {"scss less", "*.scss *.less", Family::kCode, kScss, true, Dialect::kCss},
    {"html vue", "*.html *.htm *.xhtml *.vue", Family::kHtml},
    {"html svelte", "*.svelte", Family::kHtml, {}, false, Dialect::kMarkupWithCode},
    {"xml svg xsl",
     "*.xml *.svg *.xsd *.xsl *.xslt *.plist *.xib *.storyboard *.csproj *.xaml *.resx",
     Family::kXml},
    {"json", "*.json *.jsonl *.webmanifest", Family::kCode, kJson},
    {"jsonc json5", "*.jsonc *.json5", Family::kCode, kSlashConfig},
    {"proto protobuf", "*.proto *.thrift", Family::kCode, kSlashConfig},
    {"yaml yml", "*.yaml *.yml .clang-format .clang-tidy", Family::kYaml},
    {"toml", "*.toml Pipfile", Family::kCode, kToml},
    {"ini dosini properties desktop", "*.ini *.cfg *.properties *.desktop .directory .editorconfig",
     Family::kCode, kIni},
    {"makefile make", "*.mk *.mak *.am Makefile makefile GNUmakefile Kbuild", Family::kCode, kMake,
     true, Dialect::kMake},
    {"dockerfile docker", "*.dockerfile Dockerfile Containerfile", Family::kCode, kDockerfile, true,
     Dialect::kDockerfile},
    {"conf ignore gitignore",
     "*.conf *.env .gitignore .gitattributes .ignore .dockerignore CODEOWNERS requirements.txt "
     "requirements-dev.txt constraints.txt robots.txt",
     Family::kCode, kHashConfig, true},
    {"cmake", "*.cmake CMakeLists.txt", Family::kCode, kCMake, true},
    {"terraform hcl", "*.tf *.hcl", Family::kCode, kTerraform},
    {"haskell elm", "*.hs *.elm", Family::kCode, kHaskell, false, Dialect::kHaskell},
    {"elixir", "*.ex *.exs", Family::kCode, kElixir, false, Dialect::kElixir},
    {"erlang erl", "*.erl *.hrl *.escript", Family::kCode, kErlang},
    {"r", "*.r", Family::kCode, kR},
    {"julia jl", "*.jl", Family::kCode, kJulia},
    {"graphql", "*.graphql *.gql", Family::kCode, kGraphQl},
    {"lisp clojure scheme elisp emacs-lisp", "*.lisp *.el *.clj *.cljs *.scm", Family::kCode, kLisp,
     false, Dialect::kLisp},
    {"markdown md", "*.md *.markdown", Family::kMarkdown},
    {"markdown mdx", "*.mdx", Family::kMarkdown, {}, false, Dialect::kMarkupWithCode},
    {"restructuredtext rst", "*.rst", Family::kRestructuredText},
    {"latex tex plaintex", "*.tex *.sty *.cls", Family::kLatex},
    {"bibtex bib", "*.bib", Family::kBibtex},
    {"asciidoc adoc", "*.adoc *.asciidoc", Family::kAsciiDoc},
    {"org", "*.org", Family::kOrg},
    {"roff groff nroff troff", "*.roff *.nroff *.troff *.mdoc *.tmac", Family::kRoff},
    {"typst typ", "*.typ", Family::kTypst},
    {"diff patch", "*.diff *.patch *.debdiff *.dpatch *.rej", Family::kPatch},
    Notebook("python"),
    Notebook("r"),
    Notebook("julia"),
    Notebook("cpp"),
    Notebook("csharp"),
    Notebook("go"),
    Notebook("java"),
    Notebook("javascript"),
    Notebook("kotlin"),
    Notebook("powershell"),
    Notebook("ruby"),
    Notebook("rust"),
    Notebook("scala"),
    Notebook("shellscript"),
    Notebook("sql"),
    Notebook("typescript"),
    Notebook(""),
    {"git-commit gitcommit scminput", "COMMIT_EDITMSG MERGE_MSG TAG_EDITMSG SQUASH_MSG",
     Family::kCommitMessage},
};

}  // namespace

std::span<const FileType> AllFileTypes() { return kFileTypes; }

}  // namespace nearmiss::syntax
