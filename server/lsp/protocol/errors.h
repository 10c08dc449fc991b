#pragma once
#include <stdexcept>
#include <string>

namespace nearmiss::lsp {

enum class ErrorCode {
  kParseError = -32700,
  kInvalidRequest = -32600,
  kMethodNotFound = -32601,
  kInvalidParams = -32602,
  kInternalError = -32603,
  kServerNotInitialized = -32002,
  kRequestFailed = -32803,
  kContentModified = -32801,
  kRequestCancelled = -32800,
};

// Thrown by a handler that cannot accept a message. It becomes the answer to a request, and a line
// in the client's log for a notification.
class RpcError : public std::runtime_error {
 public:
  RpcError(ErrorCode code, const std::string& message) : runtime_error(message), code_(code) {}

  [[nodiscard]] ErrorCode code() const { return code_; }

 private:
  ErrorCode code_;
};

}  // namespace nearmiss::lsp
