#include "server/workspace/generated.h"

#include <algorithm>
#include <initializer_list>
#include <string>

#include "absl/strings/ascii.h"
#include "core/text/lines.h"
#include "core/text/strings.h"
#include "server/files/paths.h"

namespace nearmiss {

std::optional<std::string_view> WhyGenerated(std::string_view path, std::string_view text) {
  const auto ends_in = [name = FileName(path)](std::initializer_list<std::string_view> endings) {
    return std::ranges::any_of(endings, [&](std::string_view end) { return name.ends_with(end); });
  };
  if (ends_in({".lock", "-lock.json", "-lock.yaml", "go.sum"})) return "a lock file";
  if (ends_in({".min.js", ".min.css", ".js.map", ".css.map"})) return "minified";
  if (ends_in({".pb.go", ".pb.h", ".pb.cc", "_pb2.py"})) return "generated";

  constexpr std::size_t kHeadBytes = 1024;
  const std::string head = absl::AsciiStrToLower(AbslView(text.substr(0, kHeadBytes)));
  const auto says = [&](std::string_view words) { return head.find(words) != std::string::npos; };
  if (says("@generated") || (says("generated") && says("do not edit"))) return "generated";

  constexpr std::size_t kSampleBytes = 16384;
  if (ends_in({".js", ".css"}) && text.size() >= kSampleBytes &&
      CountLineEnds(text.substr(0, kSampleBytes)) < 16) {
    return "minified";
  }
  return std::nullopt;
}

}  // namespace nearmiss
