#pragma once
#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "server/engine/edits/site.h"

// Which places of a word depend on each other's spelling.
namespace nearmiss::engine {

// Places that change together or not at all: a name with its uses and mentions, a heading with its
// links, a message with the tests that expect it. Most words of a sentence are a group of their
// own.
struct TieGroup {
  // A site that refers to another group, as a sentence does to a name or a message that it repeats.
  // It must not change alone, and it changes along with that group if it can.
  struct Follower {
    std::size_t site;
    std::size_t leader;  // A site of this group.
  };

  std::vector<std::size_t> sites = {};
  std::vector<Follower> followers = {};
};

struct Ties {
  std::vector<TieGroup> groups;
  std::vector<std::size_t> group_of_site;
};

// Takes time linear in the sites.
Ties FindTies(std::span<const Site> sites);

// Whether no other place can have to change with this one.
bool StandsAlone(const spelling::Place& place);

// The same for each way to write one name: `max_size`, `maxSize`, `--max-size`.
std::string NameKey(std::string_view name);

}  // namespace nearmiss::engine
