#pragma once
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/text/span.h"

namespace nearmiss::search {

struct Hit {
  std::string_view path;
  std::string_view text;  // The line; for a file, its path from the snapshot's root.
  std::size_t line = 1;
  Span span;  // Bytes of `text`.
  // An abbreviation counts as one edit.
  std::size_t distance = 0;
  bool is_definition = false;
};

// Hits in order. A search can have millions, so they stay packed where the workers wrote them, and
// are unpacked as they are read.
class Hits {
 public:
  // One or more packed hits that lie one after another, and have the other fields in common.
  struct Run {
    std::string_view path;
    const char* packed;
    std::uint32_t distance;
    std::uint16_t count;
    bool is_definition;
  };

  class Iterator {
   public:
    explicit Iterator(const Run* run) : run_(run) {}
    Hit operator*() const;
    Iterator& operator++();
    bool operator==(const Iterator&) const = default;

   private:
    const Run* run_;
    std::size_t index_ = 0;   // In the run.
    std::size_t offset_ = 0;  // The same in bytes.
  };

  // Some neighbouring hits.
  struct Part {
    [[nodiscard]] Iterator begin() const { return Iterator(runs.data()); }
    [[nodiscard]] Iterator end() const { return Iterator(runs.data() + runs.size()); }
    std::span<const Run> runs;
  };

  static std::size_t PackedSize(std::string_view text);
  // Appends a hit's own fields to `page`.
  static void Pack(std::size_t line, std::string_view text, Span span, std::string& page);

  Hits() = default;
  explicit Hits(std::vector<Run> runs) : runs_(std::move(runs)) {}

  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] bool empty() const { return runs_.empty(); }
  [[nodiscard]] Iterator begin() const { return Part{runs_}.begin(); }
  [[nodiscard]] Iterator end() const { return Part{runs_}.end(); }

  // Cuts between runs, each time that a part has reached `count` hits.
  [[nodiscard]] std::vector<Part> Split(std::size_t count) const;

 private:
  std::vector<Run> runs_;
};

}  // namespace nearmiss::search
