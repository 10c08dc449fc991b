#pragma once
#include <functional>
#include <string>
#include <utility>
#include <vector>

namespace nearmiss::lsp {

struct Document;

template <typename... Arguments>
class Event {
 public:
  void Listen(std::function<void(Arguments...)> listener) {
    listeners_.push_back(std::move(listener));
  }
  void Raise(Arguments... arguments) const {
    for (const auto& listener : listeners_) listener(arguments...);
  }

 private:
  std::vector<std::function<void(Arguments...)>> listeners_;
};

// How features learn of changes without knowing each other. Raised on the loop's thread.
struct Events {
  // The client has sent `initialized`, so the server may send requests.
  Event<> ready;
  // The session is over: cancel all work.
  Event<> ending;

  Event<Document&> opened;
  Event<Document&> edited;
  Event<const Document&> closed;

  // The client says that files on disk have changed.
  Event<> written;
  // Settings, word lists or folders have changed, so any diagnostic may have.
  Event<> rules_changed;
  // These paths have been indexed. An empty list means all of a folder.
  Event<const std::vector<std::string>&> indexed;
  Event<> status_changed;
};

}  // namespace nearmiss::lsp
