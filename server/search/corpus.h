#pragma once
#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <mutex>
#include <span>
#include <stop_token>
#include <string>
#include <string_view>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "server/search/plan/block_set.h"
#include "server/search/plan/planner.h"
#include "server/syntax/names/definitions.h"
#include "server/syntax/source_file.h"
#include "server/workspace/index/file_list.h"
#include "server/workspace/snapshot.h"

namespace nearmiss::search {

// Whole lines of one file.
struct Passage {
  std::uint32_t file;
  bool is_generated;
  std::string_view text;
  std::size_t first_line;         // From 0.
  bool is_of_whole_file = false;  // All of the file is being read, not just some blocks.
  syntax::DefinitionFinder* definitions =
      nullptr;  // For its lines. Null if the file can have none.
};

// The files of some snapshots, numbered in order, and the reading of them for one search.
class Corpus {
 public:
  struct File {
    const std::string* path;
    const workspace::ListedFile* listed;  // Null for a buffer.
    const workspace::Buffer* buffer;      // Null for a file on disk.
    std::uint32_t root_length;            // Of the part of the path that names the snapshot's root.
  };
  struct Indexed {
    static constexpr std::uint32_t kNotHere = UINT32_MAX;
    const workspace::Segment* segment;
    std::vector<std::uint32_t> files;  // Our number for each of the segment's.
    bool is_in_order =
        true;  // Whether `files` ascends. It does unless paths were given out of order.
    std::uint32_t last_added = 0;
  };
  // Returns false to skip the rest of the file.
  using VisitPassage = absl::FunctionRef<bool(const Passage&)>;

  // A file that several snapshots list under one path is taken once.
  Corpus(std::span<const std::shared_ptr<const workspace::Snapshot>> snapshots,
         std::stop_token stop);

  [[nodiscard]] const std::vector<File>& files() const { return files_; }
  [[nodiscard]] const std::vector<Indexed>& indexed() const { return indexed_; }
  // Buffers, and files that no index knows in their present state.
  [[nodiscard]] const std::vector<std::uint32_t>& unindexed() const { return unindexed_; }
  [[nodiscard]] bool IsStopped() const { return stop_.stop_requested(); }
  [[nodiscard]] const std::stop_token& stop() const { return stop_; }

  // Calls visit(worker, file) on all cores for each file that has one of the blocks, in order. A
  // worker stops when it gets false.
  static void ForEachFileWith(
      const Indexed& indexed, const BlockSet& blocks,
      absl::FunctionRef<bool(std::size_t worker, std::uint32_t file)> visit);

  // Workers may read at the same time. A binary or vanished file has no passages.
  void ReadWhole(std::size_t worker, std::uint32_t file, VisitPassage visit);
  // The same, but of a buffer that has an index, only the blocks that may match the query.
  void ReadCandidates(std::size_t worker, std::uint32_t file, const PlanQuery& query,
                      VisitPassage visit);
  // The blocks of an indexed file that pass `wanted`, or all of it if it has changed since.
  void ReadBlocks(std::size_t worker, std::uint32_t file,
                  absl::FunctionRef<bool(std::size_t block)> wanted, VisitPassage visit);

  // The files that could not be read, in order.
  [[nodiscard]] std::vector<absl::Status> Problems() const;
  // Owns the memory of the files' paths.
  [[nodiscard]] const std::vector<std::shared_ptr<const void>>& storage() const { return storage_; }

 private:
  struct alignas(64) Scratch {
    std::string text;
  };

  void AddFiles(const workspace::Snapshot& snapshot);
  // `stretches` are of whole lines, each with the number of its first.
  void VisitText(std::uint32_t file, std::string_view text, const syntax::SourceKind& kind,
                 std::span<const std::pair<Span, std::size_t>> stretches, VisitPassage visit) const;
  void StreamData(std::size_t worker, std::uint32_t file, const syntax::SourceKind& kind,
                  VisitPassage visit);
  // Returns whether to go on. Leaves `passage` as its last part.
  bool VisitInParts(Passage& passage, VisitPassage visit) const;
  void NoteProblem(std::uint32_t file, const absl::Status& status);

  std::stop_token stop_;
  std::vector<std::shared_ptr<const void>> storage_;
  std::vector<File> files_;
  std::vector<Indexed> indexed_;
  std::vector<std::uint32_t> unindexed_;
  std::vector<Scratch> scratch_;
  std::mutex mutex_;
  std::map<std::uint32_t, absl::Status> problems_;
};

}  // namespace nearmiss::search
