#pragma once
#include <cstddef>
#include <list>
#include <string>

#include "absl/container/flat_hash_map.h"

namespace nearmiss::lsp {

// The messages that wait to be written.
class Outbox {
 public:
  // Drops the waiting message of the same topic, unless that is empty.
  void Push(std::string body, std::string topic);
  // Takes the oldest message, with its header.
  std::string PopFrame();

  [[nodiscard]] bool empty() const { return messages_.empty(); }
  [[nodiscard]] std::size_t bytes() const { return bytes_; }

 private:
  struct Message {
    std::string body;
    std::string topic;
  };
  using Place = std::list<Message>::iterator;

  void Erase(Place place);

  std::list<Message> messages_;
  absl::flat_hash_map<std::string, Place> by_topic_;
  std::size_t bytes_ = 0;
};

}  // namespace nearmiss::lsp
