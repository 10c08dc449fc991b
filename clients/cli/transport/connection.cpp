#include "clients/cli/transport/connection.h"

#include <unistd.h>

#include <array>
#include <boost/asio/io_context.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/posix/stream_descriptor.hpp>
#include <boost/asio/signal_set.hpp>
#include <boost/asio/write.hpp>
#include <csignal>
#include <cstring>
#include <functional>

#include "absl/functional/function_ref.h"
#include "clients/cli/transport/errors.h"
#include "clients/cli/transport/frames.h"
#include "core/text/strings.h"

namespace nearmiss::client {
namespace {

namespace asio = boost::asio;
using ErrorCode = boost::system::error_code;

constexpr std::size_t kLogTailBytes = 16384;
// How long to wait for a server's standard error and exit status after its output has closed.
constexpr std::chrono::milliseconds kLastWords(500);

// Passes on whatever arrives on a descriptor until it closes.
class Reader {
 public:
  Reader(asio::io_context& loop, std::function<void(std::string_view)> take)
      : stream_(loop), take_(std::move(take)) {}

  void Open(int descriptor) {
    stream_.assign(descriptor);
    ReadMore();
  }
  [[nodiscard]] bool is_open() const { return stream_.is_open(); }

 private:
  void ReadMore() {
    stream_.async_read_some(asio::buffer(chunk_), [this](ErrorCode error, std::size_t size) {
      if (error) return stream_.close();
      take_({chunk_.data(), size});
      ReadMore();
    });
  }

  asio::posix::stream_descriptor stream_;
  std::function<void(std::string_view)> take_;
  std::array<char, 65536> chunk_{};
};

std::string Describe(const Ending& ending) {
  if (ending.signal == 0) return Concat("it exited with status ", ending.status);
  return Concat("it was killed by signal ", ending.signal, " (", strsignal(ending.signal), ")");
}

}  // namespace

class Connection::Streams {
 public:
  void Start(const std::vector<std::string>& command) {
    WakeOnChildSignal();
    const Process::Pipes& pipes = process.emplace(command).pipes();
    input.assign(pipes.in);
    output.Open(pipes.out);
    log.Open(pipes.error);
  }

  void Connect(std::uint16_t port, Clock::time_point deadline) {
    asio::ip::tcp::socket socket(loop);
    std::optional<ErrorCode> result;
    socket.async_connect({asio::ip::address_v4::loopback(), port},
                         [&result](ErrorCode error) { result = error; });
    if (!RunUntil([&] { return result.has_value(); }, deadline)) result = asio::error::timed_out;
    if (*result) {
      throw ServerFault(Concat("cannot connect to 127.0.0.1:", port, ": ", result->message()));
    }
    socket.set_option(asio::ip::tcp::no_delay(true));
    const int descriptor = socket.release();
    input.assign(dup(descriptor));
    output.Open(descriptor);
  }

  bool RunUntil(absl::FunctionRef<bool()> is_done, Clock::time_point deadline) {
    while (!is_done()) {
      loop.restart();
      if (loop.run_one_until(deadline) == 0) return is_done();
    }
    return true;
  }

  asio::io_context loop;
  std::optional<Process> process;
  FrameReader frames;
  bool echo_log = false;
  std::string log_tail;
  asio::posix::stream_descriptor input{loop};
  std::string outgoing;  // Not empty while a write is under way.
  Reader output{loop, [this](std::string_view bytes) { frames.Append(bytes); }};
  Reader log{loop, [this](std::string_view bytes) { KeepLog(bytes); }};

 private:
  void WakeOnChildSignal() {
    child_signal_.async_wait([this](ErrorCode error, int /*signal*/) {
      if (!error) WakeOnChildSignal();
    });
  }

  void KeepLog(std::string_view bytes) {
    if (echo_log) Log(bytes);
    log_tail += bytes;
    if (log_tail.size() > kLogTailBytes) log_tail.erase(0, log_tail.size() - kLogTailBytes);
  }

  asio::signal_set child_signal_{loop, SIGCHLD};
};

Connection::Connection(const Address& address, bool echo_log, Clock::time_point deadline)
    : streams_(std::make_unique<Streams>()) {
  std::signal(SIGPIPE, SIG_IGN);
  streams_->echo_log = echo_log;
  if (const auto* port = std::get_if<std::uint16_t>(&address)) {
    streams_->Connect(*port, deadline);
  } else {
    streams_->Start(std::get<std::vector<std::string>>(address));
  }
}

Connection::~Connection() = default;

bool Connection::Write(std::string_view bytes, Clock::time_point deadline) {
  std::string& outgoing = streams_->outgoing;
  if (!outgoing.empty()) return false;
  if (bytes.empty()) return true;
  outgoing = bytes;
  asio::async_write(streams_->input, asio::buffer(outgoing),
                    [&outgoing](ErrorCode /*error*/, std::size_t /*size*/) { outgoing.clear(); });
  return streams_->RunUntil([&] { return outgoing.empty(); }, deadline);
}

std::optional<std::string> Connection::Receive(Clock::time_point deadline) {
  std::optional<std::string> body;
  const auto has_news = [&] {
    if (!body) body = streams_->frames.Next();
    return body.has_value() || is_closed();
  };
  try {
    streams_->RunUntil(has_news, deadline);
  } catch (const ServerFault& fault) {
    Fail(fault.what());
  }
  return body;
}

bool Connection::is_closed() const { return !streams_->output.is_open(); }

std::optional<Ending> Connection::WaitForEnd(Clock::time_point deadline) {
  const auto ending = [this]() -> std::optional<Ending> {
    if (streams_->process) return streams_->process->ending();
    return is_closed() ? std::optional(Ending{}) : std::nullopt;
  };
  streams_->RunUntil([&] { return ending().has_value(); }, deadline);
  return ending();
}

void Connection::Fail(std::string_view problem) {
  std::string report(problem);
  if (streams_->process) {
    const Clock::time_point deadline = Clock::now() + (is_closed() ? kLastWords : kLastWords / 10);
    streams_->RunUntil([this] { return !streams_->log.is_open(); }, deadline);
    if (const std::optional<Ending> ending = WaitForEnd(deadline)) {
      report += Concat("; ", Describe(*ending));
    }
  }
  if (const std::string_view rest = streams_->frames.pending(); is_closed() && !rest.empty()) {
    report += Concat("\nIts output ends with:\n", Excerpt(rest));
  }
  if (!streams_->log_tail.empty()) {
    report += Concat("\nIts standard error ends with:\n", streams_->log_tail);
  }
  throw ServerFault(report);
}

}  // namespace nearmiss::client
