#include "server/syntax/types/type_globs.h"

#include <array>
#include <utility>

#include "core/text/strings.h"

namespace nearmiss::syntax {
namespace {

// The types whose files are not simply "*.type".
constexpr auto kFileTypeGlobs = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"*", "*"},
    {"asciidoc", "*.{adoc,asciidoc}"},
    {"c", "*.{c,h}"},
    {"cmake", "{*.cmake,CMakeLists.txt}"},
    {"cpp", "*.{cc,cpp,cxx,h,hh,hpp,hxx,inl}"},
    {"csharp", "*.cs"},
    {"docker", "{Dockerfile,Dockerfile.*,*.dockerfile}"},
    {"dockerfile", "{Dockerfile,Dockerfile.*,*.dockerfile}"},
    {"elixir", "*.{ex,exs}"},
    {"haskell", "*.hs"},
    {"html", "*.{htm,html}"},
    {"javascript", "*.{js,cjs,mjs}"},
    {"javascriptreact", "*.jsx"},
    {"js", "*.{js,cjs,mjs,jsx,vue}"},
    {"julia", "*.jl"},
    {"jupyter", "*.ipynb"},
    {"kotlin", "*.{kt,kts}"},
    {"latex", "*.{tex,sty,cls}"},
    {"make", "{Makefile,makefile,GNUmakefile,*.mk}"},
    {"makefile", "{Makefile,makefile,GNUmakefile,*.mk}"},
    {"markdown", "*.{md,markdown}"},
    {"md", "*.{md,markdown,mdx}"},
    {"objective-c", "*.{m,h}"},
    {"perl", "*.{pl,pm}"},
    {"plaintext", "*.txt"},
    {"powershell", "*.{ps1,psm1}"},
    {"py", "*.{py,pyi}"},
    {"python", "*.{py,pyi}"},
    {"restructuredtext", "*.rst"},
    {"ruby", "{*.rb,*.gemspec,Gemfile,Rakefile}"},
    {"rust", "*.rs"},
    {"sh", "*.{sh,bash,zsh}"},
    {"shellscript", "*.{sh,bash,zsh}"},
    {"ts", "*.{ts,cts,mts,tsx}"},
    {"typescript", "*.{ts,cts,mts}"},
    {"typescriptreact", "*.tsx"},
    {"yaml", "*.{yaml,yml}"},
});

}  // namespace

void AddFileTypeGlobs(std::string_view type, base::PathRules& rules) {
  for (const auto& [name, globs] : kFileTypeGlobs) {
    if (name != type) continue;
    const auto expanded = base::ExpandBraces(globs);
    for (const std::string& glob : *expanded) rules.Add(glob);
    return;
  }
  rules.Add(Concat("*.", type));
}

}  // namespace nearmiss::syntax
