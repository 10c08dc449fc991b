// The table of file types. To add a language, add a row.
#include "server/syntax/types/file_type.h"

namespace nearmiss::syntax {
namespace {

constexpr Delimiter Comment(std::string_view open, int traits = 0) {
  return {open, "", Region::kComment, static_cast<std::uint16_t>(traits)};
}

constexpr Delimiter Block(std::string_view open, std::string_view close, int traits = 0) {
  return {open, close, Region::kComment, static_cast<std::uint16_t>(traits | kMultiline)};
}

constexpr Delimiter String(std::string_view open, std::string_view close, int traits = kEscapes,
                           std::string_view interpolation = {}) {
  return {open, close, Region::kString, static_cast<std::uint16_t>(traits), interpolation};
}

constexpr int kLong = kEscapes | kMultiline;
constexpr std::string_view kTriple = R"(""")";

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
constexpr Delimiter kHere = String("<<", "", kHereDocument);

constexpr Delimiter kC[] = {kSlashes,
                            kStars,
                            String("R\"", "\"", kTagged | kMultiline),
                            kDouble,
                            kChar,
                            String("#include <", ">", 0),
                            String("#import <", ">", 0)};
constexpr Delimiter kCSharp[] = {kSlashes,
                                 kStars,
                                 String(kTriple, kTriple, kMultiline),
                                 String("@\"", "\"", kMultiline),
                                 String("$\"", "\"", kEscapes, "{"),
                                 kDouble,
                                 kChar};
constexpr Delimiter kJava[] = {kSlashes, kStars, String(kTriple, kTriple, kLong), kDouble, kChar};
constexpr Delimiter kKotlin[] = {kSlashes, kNestedStars, String(kTriple, kTriple, kMultiline, "${"),
                                 String("\"", "\"", kEscapes, "${"), kChar};
constexpr Delimiter kGroovy[] = {kSlashes,
                                 kStars,
                                 String(kTriple, kTriple, kLong, "${"),
                                 String("'''", "'''", kLong),
                                 String("\"", "\"", kEscapes, "${"),
                                 kSingle};
constexpr Delimiter kSwift[] = {kSlashes,
                                kNestedStars,
                                String(kTriple, kTriple, kLong, "\\("),
                                String(R"(#""")", R"("""#)", kMultiline),
                                String("##\"", "\"##", 0),
                                String("#\"", "\"#", 0),
                                String("\"", "\"", kEscapes, "\\(")};
constexpr Delimiter kGo[] = {kSlashes, kStars, kDouble, kChar, String("`", "`", kMultiline)};
constexpr Delimiter kRust[] = {kSlashes, kNestedStars, String("r#\"", "\"", kCounted | kMultiline),
                               kLongDouble, kChar};
constexpr Delimiter kZig[] = {kSlashes, String("\\\\", "", 0), kDouble, kChar};
constexpr Delimiter kJavaScript[] = {kSlashes,
                                     kStars,
                                     kDouble,
                                     String("'", "'", kEscapes | kNotAfterWord),
                                     String("`", "`", kLong, "${"),
                                     kRegexLiteral};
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
                               String("`", "`", kEscapes, "#{"),
                               kHere,
                               String("%w(", ")", kLong | kNests),
                               String("%w[", "]", kLong | kNests),
                               String("%q(", ")", kLong | kNests),
                               String("%q{", "}", kLong | kNests),
                               String("%Q(", ")", kLong | kNests),
                               String("%Q{", "}", kLong | kNests),
                               String("%r{", "}", kLong | kNests),
                               kRegexLiteral};
constexpr Delimiter kPerl[] = {kSpacedHash,
                               Block("=pod", "=cut", kAtLineStart),
                               Block("=head", "=cut", kAtLineStart),
                               Block("=over", "=cut", kAtLineStart),
                               Block("=item", "=cut", kAtLineStart),
                               kDouble,
                               kSingle,
                               kHere,
                               kRegexLiteral};
constexpr Delimiter kPhp[] = {
    kSlashes,    kStars,      {"#[", "]", Region::kCode, kMultiline},       kHash,
    kLongDouble, kLongSingle, String("<<<", "", kHereDocument | kSpacedTag)};
constexpr Delimiter kLua[] = {Block("--[=[", "]]", kCounted), kDashes,
                              String("[=[", "]]", kCounted | kMultiline), kDouble, kSingle};
constexpr Delimiter kShell[] = {kSpacedHash, String("\"", "\"", kLong, "$("),
                                String("$'", "'", kLong), String("'", "'", kMultiline),
                                String("<<", "", kHereDocument | kSpacedTag)};
constexpr Delimiter kPowerShell[] = {Block("<#", "#>"), kSpacedHash, String("\"", "\"", kMultiline),
                                     String("'", "'", kMultiline)};
constexpr Delimiter kSql[] = {
    kDashes, kStars, String("'", "'", kMultiline), {"\"", "\"", Region::kCode}};
constexpr Delimiter kCss[] = {kStars, kDouble, kSingle, String("url(", ")", 0)};
constexpr Delimiter kScss[] = {kSlashes, kStars, kDouble, kSingle, String("url(", ")", 0)};
constexpr Delimiter kJson[] = {Comment("//", kNonstandard), Block("/*", "*/", kNonstandard),
                               kDouble};
constexpr Delimiter kSlashConfig[] = {kSlashes, kStars, kDouble, kLooseSingle};
constexpr Delimiter kToml[] = {kHash, String(kTriple, kTriple, kLong),
                               String("'''", "'''", kMultiline), kDouble, String("'", "'", 0)};
constexpr Delimiter kIni[] = {Comment("#", kAtLineStart), Comment(";", kAtLineStart),
                              String("=", "", 0)};
constexpr Delimiter kHashConfig[] = {kSpacedHash, kDouble, kLooseSingle};
constexpr Delimiter kCMake[] = {Block("#[=[", "]]", kCounted), kHash,
                                String("[=[", "]]", kCounted | kMultiline), kLongDouble};
constexpr Delimiter kTerraform[] = {kHash, kSlashes, kStars, String("\"", "\"", kEscapes, "${"),
                                    kHere};
constexpr Delimiter kHaskell[] = {kDashes, Block("{-", "-}", kNests), kDouble, kChar};
constexpr Delimiter kScript[] = {kHash, String(kTriple, kTriple, kLong), kLongDouble, kLooseSingle};
constexpr Delimiter kLisp[] = {Comment(";"), kLongDouble};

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
    {"dart", "*.dart", Family::kCode, kGroovy},
    {"swift", "*.swift", Family::kCode, kSwift},
    {"go golang", "*.go", Family::kCode, kGo},
    {"gomod go.mod gowork", "go.mod go.work", Family::kCode, kSlashConfig, true},
    {"rust rs", "*.rs", Family::kCode, kRust},
    {"zig", "*.zig", Family::kCode, kZig},
    {"javascript javascriptreact js jsx node", "*.js *.jsx *.mjs *.cjs *.flow", Family::kCode,
     kJavaScript},
    {"typescript typescriptreact ts tsx deno", "*.ts *.tsx *.mts *.cts", Family::kCode,
     kJavaScript},
    {"python py", "*.py *.pyi *.pyw *.pyx SConstruct", Family::kCode, kPython},
    {"starlark bzl", "*.bzl *.bazel *.star BUILD BUCK WORKSPACE", Family::kCode, kPython},
    {"ruby rb", "*.rb *.rake *.gemspec *.podspec Gemfile Rakefile Podfile Vagrantfile",
     Family::kCode, kRuby},
    {"perl", "*.pl *.pm", Family::kCode, kPerl},
    {"php", "*.php *.phtml", Family::kPhp, kPhp},
    {"lua luajit", "*.lua *.rockspec", Family::kCode, kLua},
    {"shellscript sh bash zsh dash ksh shell", "*.sh *.bash *.zsh *.ksh .bashrc .zshrc .profile",
     Family::kCode, kShell, true},
    {"powershell ps1 pwsh", "*.ps1 *.psm1", Family::kCode, kPowerShell, true},
    {"sql", "*.sql", Family::kCode, kSql},
    {"css", "*.css", Family::kCode, kCss, true},
    {"scss less", "*.scss *.less", Family::kCode, kScss, true},
    {"html vue svelte", "*.html *.htm *.xhtml *.vue *.svelte", Family::kHtml},
    {"xml svg xsl", "*.xml *.svg *.xsd *.xsl *.xslt *.plist *.xib *.storyboard *.csproj *.xaml",
     Family::kXml},
    {"json", "*.json *.jsonl *.ipynb *.webmanifest", Family::kCode, kJson},
    {"jsonc json5", "*.jsonc *.json5", Family::kCode, kSlashConfig},
    {"proto protobuf", "*.proto *.thrift", Family::kCode, kSlashConfig},
    {"yaml yml", "*.yaml *.yml .clang-format .clang-tidy", Family::kYaml},
    {"toml", "*.toml Pipfile", Family::kCode, kToml},
    {"ini dosini properties", "*.ini *.cfg *.properties .editorconfig", Family::kCode, kIni},
    {"makefile make", "*.mk *.mak *.am Makefile makefile GNUmakefile Kbuild", Family::kCode,
     kHashConfig, true},
    {"dockerfile docker", "*.dockerfile Dockerfile Containerfile", Family::kCode, kHashConfig,
     true},
    {"conf ignore gitignore",
     "*.conf *.env .gitignore .gitattributes .ignore .dockerignore CODEOWNERS requirements.txt "
     "requirements-dev.txt constraints.txt robots.txt",
     Family::kCode, kHashConfig, true},
    {"cmake", "*.cmake CMakeLists.txt", Family::kCode, kCMake, true},
    {"terraform hcl", "*.tf *.hcl", Family::kCode, kTerraform},
    {"haskell elm", "*.hs *.elm", Family::kCode, kHaskell},
    {"elixir", "*.ex *.exs", Family::kCode, kScript},
    {"r", "*.r", Family::kCode, kScript},
    {"graphql", "*.graphql *.gql", Family::kCode, kScript},
    {"lisp clojure scheme", "*.lisp *.el *.clj *.cljs *.scm", Family::kCode, kLisp},
    {"markdown md mdx", "*.md *.markdown *.mdx", Family::kMarkdown},
    {"restructuredtext rst", "*.rst", Family::kRestructuredText},
    {"latex tex plaintex", "*.tex *.sty *.cls", Family::kLatex},
    {"git-commit gitcommit scminput", "COMMIT_EDITMSG MERGE_MSG TAG_EDITMSG SQUASH_MSG",
     Family::kCommitMessage},
};

}  // namespace

std::span<const FileType> AllFileTypes() { return kFileTypes; }

}  // namespace nearmiss::syntax
