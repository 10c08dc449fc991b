#include "server/lsp/transport/outbox.h"

#include <utility>

#include "server/lsp/transport/framing.h"

namespace nearmiss::lsp {

void Outbox::Push(std::string body, std::string topic) {
  if (const auto older = by_topic_.find(topic); older != by_topic_.end()) Erase(older->second);
  bytes_ += body.size();
  const auto place = messages_.insert(messages_.end(), {std::move(body), std::move(topic)});
  if (!place->topic.empty()) by_topic_[place->topic] = place;
}

std::string Outbox::PopFrame() {
  const std::string& body = messages_.front().body;
  std::string frame = FrameHeader(body.size()) + body;
  Erase(messages_.begin());
  return frame;
}

void Outbox::Erase(Place place) {
  bytes_ -= place->body.size();
  by_topic_.erase(place->topic);
  messages_.erase(place);
}

}  // namespace nearmiss::lsp
