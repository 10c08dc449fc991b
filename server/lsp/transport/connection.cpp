#include "server/lsp/transport/connection.h"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <boost/asio/io_context.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/posix/stream_descriptor.hpp>
#include <boost/asio/write.hpp>
#include <deque>
#include <optional>
#include <utility>

#include "core/text/strings.h"
#include "server/lsp/transport/framing.h"
#include "server/lsp/transport/outbox.h"

namespace nearmiss::lsp {
namespace {

namespace asio = boost::asio;
using asio::ip::tcp;
using SystemError = boost::system::error_code;

// A copy of a file descriptor. Asio makes it non-blocking, which a shell that shares it would not
// expect, so its flags are put back.
class Stream {
 public:
  Stream(EventLoop& loop, int original)
      : flags_(fcntl(original, F_GETFL)),
        descriptor_(loop.context(), fcntl(original, F_DUPFD_CLOEXEC, STDERR_FILENO + 1)) {}
  ~Stream() { Close(); }

  void Close() {
    if (!descriptor_.is_open()) return;
    fcntl(descriptor_.native_handle(), F_SETFL, flags_);
    close(descriptor_.release());
  }
  asio::posix::stream_descriptor& descriptor() { return descriptor_; }

 private:
  int flags_;
  asio::posix::stream_descriptor descriptor_;
};

class StreamConnection final : public Connection,
                               public std::enable_shared_from_this<StreamConnection> {
 public:
  StreamConnection(EventLoop& loop, int input, int output)
      : loop_(loop), input_(loop, input), output_(loop, output) {}

  void Start(Listener listener) override {
    listener_ = std::move(listener);
    Continue();
  }

  void SetPaused(bool is_paused) override {
    is_paused_ = is_paused;
    Continue();
  }

  void Send(std::string body, std::string topic) override {
    if (is_broken_) return;
    outbox_.Push(std::move(body), std::move(topic));
    if (writing_.empty()) Write();
  }

  void Flush(base::Task done) override {
    on_flushed_ = std::move(done);
    if (writing_.empty()) Write();
  }

  // Reads up to the first message and keeps it for Start. Calls `on_proven` if it is well framed,
  // and otherwise closes.
  void AwaitFirstMessage(base::Task on_proven) {
    Read([this, on_proven = std::move(on_proven)](bool has_read) {
      first_message_ = frames_.Next();
      if (has_read && !first_message_) return AwaitFirstMessage(on_proven);
      if (has_read && first_message_->ok()) return on_proven();
      Close();
    });
  }

  void Close() {
    input_.Close();
    output_.Close();
  }

 private:
  // Takes the next step of reading as a task of its own, so that results get their turn between
  // messages.
  void Continue() {
    if (is_reading_ || is_paused_ || has_ended_ || outbox_.bytes() > kMaxUnsentBytes) return;
    is_reading_ = true;
    loop_.Post([self = shared_from_this()] { self->DeliverOrRead(); });
  }

  void DeliverOrRead() {
    const auto finish = [this](bool has_more) {
      is_reading_ = false;
      has_more ? Continue() : End();
    };
    if (is_paused_) return finish(true);
    auto message = first_message_ ? std::exchange(first_message_, std::nullopt) : frames_.Next();
    if (!message) return Read(finish);
    listener_.on_message(*std::move(message));
    finish(true);
  }

  void Read(std::function<void(bool has_read)> done) {
    input_.descriptor().async_read_some(
        asio::buffer(chunk_),
        [self = shared_from_this(), done = std::move(done)](SystemError error, std::size_t size) {
          self->frames_.Append({self->chunk_.data(), size});
          done(!error);
        });
  }

  void Write() {
    if (outbox_.empty()) {
      writing_ = std::string();
      if (on_flushed_) std::exchange(on_flushed_, nullptr)();
      return;
    }
    writing_ = outbox_.PopFrame();
    asio::async_write(output_.descriptor(), asio::buffer(writing_),
                      [self = shared_from_this()](SystemError error, std::size_t) {
                        if (error) self->Break();
                        self->Write();
                        self->Continue();
                      });
  }

  void Break() {
    is_broken_ = true;
    outbox_ = {};
    End();
  }

  void End() {
    if (!std::exchange(has_ended_, true)) listener_.on_end();
  }

  EventLoop& loop_;
  Stream input_;
  Stream output_;
  Listener listener_;

  std::array<char, std::size_t{64} << 10> chunk_{};
  FrameReader frames_;
  std::optional<absl::StatusOr<std::string>> first_message_;
  bool is_reading_ = false;
  bool is_paused_ = false;
  bool has_ended_ = false;

  Outbox outbox_;
  std::string writing_;  // Empty when no write is under way.
  base::Task on_flushed_;
  bool is_broken_ = false;
};

// Accepts connections, and hands over the first that sends a well-framed message. It reads from all
// of them at once, so that a silent one cannot block the real client.
class ClientAcceptor : public std::enable_shared_from_this<ClientAcceptor> {
 public:
  ClientAcceptor(EventLoop& loop, std::uint16_t port,
                 std::function<void(std::shared_ptr<Connection>)> on_client)
      : loop_(loop),
        acceptor_(loop.context(), tcp::endpoint(asio::ip::address_v4::loopback(), port)),
        on_client_(std::move(on_client)) {}

  [[nodiscard]] std::uint16_t port() const { return acceptor_.local_endpoint().port(); }

  void Accept() {
    acceptor_.async_accept([self = shared_from_this()](SystemError error, tcp::socket socket) {
      if (error) return self->loop_.After(kRetryDelay, [self] { self->Accept(); });
      if (self->on_client_) self->Examine(socket);
      self->Accept();
    });
  }

 private:
  static constexpr std::size_t kMaxWaiting = 32;
  static constexpr std::chrono::milliseconds kRetryDelay{100};

  void Examine(tcp::socket& socket) {
    if (SystemError error; socket.set_option(tcp::no_delay(true), error)) return;
    if (waiting_.size() == kMaxWaiting) {
      waiting_.front()->Close();
      waiting_.pop_front();
    }
    const auto& connection = waiting_.emplace_back(
        std::make_shared<StreamConnection>(loop_, socket.native_handle(), socket.native_handle()));
    connection->AwaitFirstMessage(
        [self = shared_from_this(), connection] { self->Admit(connection); });
  }

  void Admit(const std::shared_ptr<StreamConnection>& client) {
    if (!on_client_) return;
    for (const auto& other : std::exchange(waiting_, {})) {
      if (other != client) other->Close();
    }
    std::exchange(on_client_, nullptr)(client);
  }

  EventLoop& loop_;
  tcp::acceptor acceptor_;
  std::function<void(std::shared_ptr<Connection>)> on_client_;  // Null once there is a client.
  std::deque<std::shared_ptr<StreamConnection>> waiting_;
};

}  // namespace

absl::StatusOr<std::shared_ptr<Connection>> ConnectStandardStreams(EventLoop& loop) {
  try {
    return std::make_shared<StreamConnection>(loop, STDIN_FILENO, STDOUT_FILENO);
  } catch (const boost::system::system_error& error) {
    return absl::UnavailableError(
        Concat("cannot use standard input and output: ", error.code().message()));
  }
}

absl::StatusOr<std::uint16_t> ListenOnLoopback(
    EventLoop& loop, std::uint16_t port,
    std::function<void(std::shared_ptr<Connection>)> on_client) {
  try {
    const auto acceptor = std::make_shared<ClientAcceptor>(loop, port, std::move(on_client));
    acceptor->Accept();
    return acceptor->port();
  } catch (const boost::system::system_error& error) {
    return absl::UnavailableError(
        Concat("cannot listen on 127.0.0.1:", port, ": ", error.code().message()));
  }
}

}  // namespace nearmiss::lsp
