#pragma once
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace nearmiss {

// Appends one JSON object to a string, with its keys in the order given. Invalid UTF-8 in a value
// becomes U+FFFD. Keys are written as they are.
class JsonLine {
 public:
  explicit JsonLine(std::string& out) : out_(out) { out_ += '{'; }

  JsonLine& Text(std::string_view key, std::string_view value);
  JsonLine& Texts(std::string_view key, std::span<const std::string> values);
  JsonLine& Integer(std::string_view key, std::int64_t value);
  JsonLine& Number(std::string_view key, double value);
  JsonLine& Bool(std::string_view key, bool value);
  // `json` is a complete JSON value.
  JsonLine& Raw(std::string_view key, std::string_view json);

  // Closes an object that is nested in another.
  void Close() { out_ += '}'; }
  // Closes the object and the line.
  void End() { out_ += "}\n"; }

 private:
  void Key(std::string_view key);

  std::string& out_;
  bool is_first_ = true;
};

}  // namespace nearmiss
