#pragma once
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <nlohmann/json_fwd.hpp>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "server/base/json/json.h"

// Received JSON. These types keep nlohmann-json, which is slow to compile, in a single file.
namespace nearmiss::lsp {

// A part of a received message. A missing part reads as null, and so does any part of it. Reading a
// part as a type that it does not have throws an RpcError that names it.
class JsonView {
 public:
  JsonView() = default;

  // `key` must outlive the view.
  JsonView operator[](std::string_view key) const;

  [[nodiscard]] bool Exists() const { return value_ != nullptr; }
  [[nodiscard]] bool IsNull() const;
  [[nodiscard]] bool IsTrue() const;
  [[nodiscard]] bool IsString() const;
  [[nodiscard]] bool IsInteger() const;
  [[nodiscard]] bool IsArray() const;
  [[nodiscard]] bool IsObject() const;

  [[nodiscard]] bool Bool() const;
  [[nodiscard]] const std::string& String() const;
  [[nodiscard]] std::int64_t Integer() const;
  // An integer that is not negative.
  [[nodiscard]] std::size_t Count() const;
  [[nodiscard]] std::vector<JsonView> Items() const;

  // The value that goes with this string.
  template <typename T>
  [[nodiscard]] T OneOf(std::initializer_list<std::pair<std::string_view, T>> choices) const {
    std::string expected = "one of";
    for (const auto& [name, value] : choices) {
      if (IsString() && String() == name) return value;
      expected.append(" \"").append(name).append("\"");
    }
    Reject(expected);
  }

  // To send back.
  [[nodiscard]] base::Json Copy() const;

  // Throws "'name' must be <expected>".
  [[noreturn]] void Reject(std::string_view expected) const;

 private:
  friend class ParsedJson;

  JsonView(const nlohmann::json* value, std::string_view name) : value_(value), name_(name) {}

  const nlohmann::json* value_ = nullptr;
  std::string_view name_;
};

// Owns what the views point into.
class ParsedJson {
 public:
  // Applies ScreenJson first.
  static absl::StatusOr<ParsedJson> Parse(std::string text);

  [[nodiscard]] JsonView root() const { return {value_.get(), "message"}; }

 private:
  std::shared_ptr<const nlohmann::json> value_;
};

}  // namespace nearmiss::lsp
