#include "server/settings/checkers/file_types.h"

#include <span>

#include "absl/strings/str_split.h"
#include "core/text/strings.h"
#include "server/base/ascii.h"

namespace nearmiss::settings {
namespace {

struct TypeNames {
  std::string_view type;
  std::string_view globs;  // Separated by spaces.
};

// The types whose only files are *.TYPE.
constexpr std::string_view kPlainCspellTypes =
    "bicep css dart dhall elm go gradle haml jsonl less lock log lua mdx nix pdf pem sass scss "
    "svelte swift vala vue zig";
constexpr std::string_view kPlainTyposTypes =
    "aidl awk cabal css csv d dart dhall edn elm fish gleam haml hbs jl jsonl lean less log lua "
    "nix pdf po pod qml rdoc robot rst spec svelte svg swift tcl thrift toml twig txt vala vb "
    "wgsl zig";

constexpr TypeNames kCspellTypes[] = {
    {"ada", "*.{adb,ads}"},
    {"asciidoc", "*.{adoc,asc,asciidoc}"},
    {"bat", "*.{bat,cmd}"},
    {"bibtex", "*.bib"},
    {"c", "*.{c,i}"},
    {"clojure", "*.{clj,cljc,cljs,edn}"},
    {"cmake", "*.cmake CMakeLists.txt"},
    {"cpp", "*.{c++,cc,cpp,cppm,cxx,h,h++,h.in,hh,hpp,hpp.in,hxx,inl,ino,ipp,ixx,mm,tpp}"},
    {"csharp", "*.{cake,cs,csx}"},
    {"diff", "*.{diff,patch,rej}"},
    {"dockerfile", "*.{containerfile,dockerfile} {Containerfile,Dockerfile}{,.*}"},
    {"elixir", "*.{ex,exs}"},
    {"fsharp", "*.{fs,fsi,fsx}"},
    {"git-commit", "COMMIT_EDITMSG MERGE_MSG"},
    {"groovy", "*.{gradle,groovy} Jenkinsfile*"},
    {"handlebars", "*.{handlebars,hbs}"},
    {"haskell", "*.{hs,lhs}"},
    {"html", "*.{asp,aspx,ejs,htm,html,jsp,shtml,vue,xhtml}"},
    {"ini", "*.{conf,ini}"},
    {"java", "*.java"},
    {"javascript", "*.{cjs,js,mjs}"},
    {"javascriptreact", "*.jsx"},
    {"jinja", "*.{j2,jinja,jinja2}"},
    {"json", "*.{geojson,ipynb,json,jsonc,jsonld,webmanifest}"},
    {"jsonc", "*.{code-workspace,jsonc} {js,ts}config{,.*,-*}.json {launch,settings,tasks}.json"},
    {"julia", "*.jl"},
    {"kotlin", "*.kt"},
    {"latex", "*.{ltx,tex}"},
    {"makefile", "*.{mak,mk} GNUmakefile Makefile makefile"},
    {"markdown", "*.{markdown,md,mdown,mkd}"},
    {"objective-c", "*.m"},
    {"objective-cpp", "*.mm"},
    {"ocaml", "*.{ml,mli,mll,mly}"},
    {"perl", "*.{PL,pl,pm,pod,t}"},
    {"php", "*.{php,phtml}"},
    {"plaintext", "*.txt"},
    {"powershell", "*.{ps1,psd1,psm1}"},
    {"properties", "*.{cfg,conf,editorconfig,properties} .env"},
    {"protobuf", "*.{proto,textproto}"},
    {"python", "*.{gyp,gypi,py,pyi,pyw} SConscript SConstruct"},
    {"r", "*.{R,r}"},
    {"restructuredtext", "*.rst"},
    {"ruby", "*.{erb,gemspec,podspec,rake,rb,rbi,ru} Gemfile"},
    {"rust", "*.rs"},
    {"scala", "*.{sbt,sc,scala}"},
    {"shellscript", "*.{bash,bashrc,csh,fish,ksh,profile,sh,zsh,zshrc}"},
    {"sql", "*.sql"},
    {"terraform", "*.{hcl,tf,tf.json,tfvars}"},
    {"tex", "*.{cls,sty}"},
    {"toml", "*.toml"},
    {"typescript", "*.{cts,mts,ts}"},
    {"typescriptreact", "*.tsx"},
    {"xml", "*.{config,csproj,dita,dtd,props,rdf,rss,svg,targets,xaml,xlf,xliff,xml,xsd}"},
    {"yaml", "*.{cff,yaml,yml}"},
};

constexpr TypeNames kTyposTypes[] = {
    {"asciidoc", "*.{adoc,asc,asciidoc}"},
    {"asm", "*.{S,asm,s}"},
    {"bat", "*.{bat,cmd}"},
    {"bazel", "*.{BUILD,bazel,bazelrc,bzl} BUILD WORKSPACE"},
    {"c", "*.c"},
    {"cert", "*.{cer,crt,key,p12,pem,pfx}"},
    {"clojure", "*.{clj,cljc,cljs,cljx}"},
    {"cmake", "*.cmake CMakeLists.txt"},
    {"config", "*.{cfg,config,ini}"},
    {"cpp", "*.{C,cc,cpp,cxx,hh,hxx,inl}"},
    {"csharp", "*.cs"},
    {"cuda", "*.{cu,cuh}"},
    {"cython", "*.{pxd,pxi,pyx}"},
    {"diff", "*.{diff,patch}"},
    {"docker", "*Dockerfile*"},
    {"elixir", "*.{eex,ex,exs,heex,leex,livemd}"},
    {"erlang", "*.{erl,hrl}"},
    {"fortran", "*.{F,F77,F90,F95,f,f77,f90,f95}"},
    {"go", "*.go go.mod go.work"},
    {"graphql", "*.{graphql,graphqls}"},
    {"groovy", "*.{gradle,groovy}"},
    {"h", "*.hpp"},
    {"hs", "*.{hs,hsc,lhs}"},
    {"html", "*.{ejs,htm,html}"},
    {"java", "*.{java,jsp,jspx,properties}"},
    {"jinja", "*.{j2,jinja,jinja2}"},
    {"js", "*.{cjs,js,jsx,mjs,vue}"},
    {"json", "*.{json,sarif}"},
    {"jupyter", "*.ipynb"},
    {"kotlin", "*.{kt,kts}"},
    {"license", "{COPYING,COPYRIGHT,LICEN[CS]E,NOTICE}{,[.-]*}"},
    {"lisp", "*.{el,lisp,lsp,sc,scm}"},
    {"lock", "*.lock go.sum package-lock.json pnpm-lock.yaml requirements.txt"},
    {"make", "*.{mak,mk} GNUmakefile [Mm]akefile Makefile.*"},
    {"man", "*.[0-9lnpx] *.[0-9][cEFMmpSx]"},
    {"md", "*.{markdown,md,mdown,mdwn,mdx,mkd,mkdn}"},
    {"minified", "*.min.{css,html,js}"},
    {"objc", "*.m"},
    {"ocaml", "*.{ml,mli,mll,mly}"},
    {"org", "*.{org,org_archive}"},
    {"perl", "*.{PL,perl,pl,pm,t}"},
    {"php", "*.{php,phtml}"},
    {"protobuf", "*.proto"},
    {"ps", "*.{ps1,psd1,psm1}"},
    {"py", "*.{py,pyi} pyproject.toml"},
    {"r", "*.{R,Rmd,Rnw}"},
    {"ruby", "*.{gemspec,rake,rb} Gemfile Rakefile config.ru"},
    {"rust", "*.rs Cargo.toml"},
    {"sass", "*.{sass,scss}"},
    {"scala", "*.{sbt,scala}"},
    {"sh", "*.{bash,bashrc,csh,env,ksh,sh} .bash_profile .profile"},
    {"sql", "*.{psql,sql}"},
    {"tex", "*.{bib,cls,dtx,ins,ltx,sty,tex}"},
    {"tf", "*.{tf,tf.json,tfvars}"},
    {"ts", "*.{cts,mts,ts,tsx}"},
    {"typst", "*.typ"},
    {"vimscript", "*.vim .vimrc vimrc"},
    {"xml", "*.{dtd,rng,xhtml,xml,xsd,xsl,xslt}"},
    {"yaml", "*.{yaml,yml}"},
    {"zsh", "*.zsh .zprofile .zshenv .zshrc"},
};

std::optional<std::vector<std::string>> NamesOfType(std::string_view type,
                                                    std::span<const TypeNames> table,
                                                    std::string_view plain_types) {
  for (const TypeNames& row : table) {
    if (row.type == type) return std::vector<std::string>(absl::StrSplit(AbslView(row.globs), ' '));
  }
  if (!base::ascii::IsListed(type, plain_types)) return std::nullopt;
  return std::vector{Concat("*.", type)};
}

}  // namespace

std::optional<std::vector<std::string>> NamesOfCspellType(std::string_view id) {
  return NamesOfType(id, kCspellTypes, kPlainCspellTypes);
}

std::optional<std::vector<std::string>> NamesOfTyposType(std::string_view name) {
  return NamesOfType(name, kTyposTypes, kPlainTyposTypes);
}

}  // namespace nearmiss::settings
