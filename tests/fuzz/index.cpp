#include <xxhash.h>

#include <algorithm>
#include <cstring>
#include <string>
#include <vector>

#include "core/text/lines.h"
#include "server/base/encoding/decoding.h"
#include "server/search/search.h"
#include "server/workspace/index/index_store.h"
#include "server/workspace/index/indexer.h"
#include "tests/fuzz/targets.h"
#include "tests/support/reference.h"
#include "tests/support/temp_folder.h"

namespace nearmiss::fuzz {
namespace {

// Pairs of a line and a distance.
using Answer = std::vector<std::pair<std::size_t, std::size_t>>;

testing::TempFolder& Workspace() {
  static testing::TempFolder folder;
  return folder;
}

// Makes `bytes` the workspace's only file.
std::shared_ptr<workspace::FileList> ListWith(std::string_view bytes) {
  Workspace().Write("a.c", bytes);
  const std::string& root = Workspace().path();
  return std::make_shared<workspace::FileList>(
      workspace::Walk(root, {.root = root, .with_stamps = true}).files, root, "");
}

std::string MakeStoredIndex() {
  const auto list = ListWith("struct SuffixTree {\n  int leaf_count;  // Número de hojas.\n};\n");
  Require(workspace::IndexAndStore(*list, Workspace().path(), {}).is_stored,
          "an index can be stored");
  return Workspace().Read(workspace::IndexPath(Workspace().path()));
}

absl::Status OpenAsIndex(std::string_view bytes) {
  Workspace().Write(workspace::IndexPath(Workspace().path()), bytes);
  return workspace::OpenIndex(Workspace().path()).status();
}

Answer ReferenceAnswer(const Pattern& pattern, std::string_view bytes) {
  if (base::IsBinary(bytes)) return {};
  std::string text(bytes);
  base::DecodeText(text);
  Answer answer;
  std::size_t number = 0;
  ForEachLine(text, [&](Span line) {
    ++number;
    if (const auto distance = testing::ReferenceLineDistance(pattern, line.In(text))) {
      answer.emplace_back(number, *distance);
    }
  });
  return answer;
}

}  // namespace

void DamagedIndex(std::string_view input) {
  static const std::string intact = MakeStoredIndex();
  std::string bytes = intact;
  for (; input.size() >= 3 && !bytes.empty(); input.remove_prefix(3)) {
    const std::size_t place =
        static_cast<unsigned char>(input[0]) << 8 | static_cast<unsigned char>(input[1]);
    if (input[2] == 0) {
      bytes.resize(place % bytes.size());
    } else {
      bytes[place % bytes.size()] ^= input[2];
    }
  }
  Require(OpenAsIndex(bytes).ok() == (bytes == intact), "only an intact index opens");

  // With a checksum that fits, the damage reaches the code that finds the index's parts.
  if (bytes.size() < sizeof(XXH64_hash_t)) return;
  const std::size_t size = bytes.size() - sizeof(XXH64_hash_t);
  const XXH64_hash_t checksum = XXH3_64bits(bytes.data(), size);
  std::memcpy(&bytes[size], &checksum, sizeof checksum);
  const absl::Status status = OpenAsIndex(bytes);
  Require(status.ok() || absl::IsDataLoss(status), "an index opens or is called damaged");
}

void IndexedSearch(std::string_view input) {
  constexpr std::size_t kLongestQuery = 80;
  const std::string_view line = TakeLine(input);
  if (line.empty()) return;
  const unsigned options = static_cast<unsigned char>(line[0]);
  const search::SearchRequest request{
      .query = std::string(line.substr(1, kLongestQuery)),
      .max_edits = options & 3,
      .letter_case = (options & 4) != 0 ? Case::kRespect : Case::kIgnore,
      .whole_words = (options & 8) != 0,
      .metric = static_cast<SearchMetric>(options >> 4 & 3)};
  const std::shared_ptr<workspace::FileList> list = ListWith(input);
  const auto scanned = std::make_shared<workspace::FileList>(*list);
  Require(workspace::IndexInMemory(*list, {}).problems.empty(), "any file can be indexed");

  std::optional<Answer> expected;
  for (const auto& files : {scanned, list}) {
    const auto snapshot = std::make_shared<const workspace::Snapshot>(
        Workspace().path(), files, std::vector<workspace::Buffer>());
    const absl::StatusOr<search::SearchResult> result = search::Search({&snapshot, 1}, request);
    if (absl::IsInvalidArgument(result.status())) return;
    Answer answer;
    for (const search::Hit& hit : result.value().hits) answer.emplace_back(hit.line, hit.distance);
    std::ranges::sort(answer);
    if (!expected) expected = ReferenceAnswer(search::PatternOf(request), input);
    Require(answer == *expected, files == list ? "the index finds what brute force does"
                                               : "the scan finds what brute force does");
  }
}

}  // namespace nearmiss::fuzz
