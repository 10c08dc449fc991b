#include <algorithm>
#include <nlohmann/json.hpp>
#include <sstream>
#include <utility>

#include "server/settings/documents/parsers.h"

namespace nearmiss::settings {
namespace {

// The offset past the first `end` at or after `from`, else the text's size.
std::size_t SkipPast(std::string_view text, std::size_t from, std::string_view end) {
  const std::size_t found = text.find(end, from);
  return found == std::string_view::npos ? text.size() : found + end.size();
}

std::string BlankTrailingCommas(std::string text) {
  std::size_t comma = std::string::npos;  // The last token, if it is one.
  for (std::size_t at = 0; at < text.size();) {
    const std::string_view rest = std::string_view(text).substr(at);
    if (rest.starts_with("//") || rest.starts_with("/*")) {
      at = SkipPast(text, at + 2, rest[1] == '/' ? "\n" : "*/");
      continue;
    }
    const char byte = text[at++];
    if (byte == ' ' || byte == '\t' || byte == '\n') continue;
    if ((byte == ']' || byte == '}') && comma != std::string::npos) text[comma] = ' ';
    comma = byte == ',' ? at - 1 : std::string::npos;
    if (byte != '"') continue;
    while (at < text.size() && text[at] != '"') at += text[at] == '\\' ? 2 : 1;
    ++at;
  }
  return text;
}

class JsonTreeBuilder final : public nlohmann::json::json_sax_t {
 public:
  explicit JsonTreeBuilder(const std::string& text) : text_(text), stream_(text) {}

  DocumentNode Build() {
    nlohmann::json::sax_parse(stream_, this, nlohmann::json::input_format_t::json, /*strict=*/true,
                              /*ignore_comments=*/true);
    return std::move(open_.front().children.front());
  }

  bool null() override { return Add(kNone, ""); }
  bool boolean(bool value) override { return Add(kBool, value ? "true" : "false"); }
  bool number_integer(number_integer_t value) override {
    return Add(kNumber, std::to_string(value));
  }
  bool number_unsigned(number_unsigned_t value) override {
    return Add(kNumber, std::to_string(value));
  }
  bool number_float(number_float_t, const string_t& text) override { return Add(kNumber, text); }
  bool string(string_t& value) override { return Add(kText, std::move(value)); }
  bool binary(binary_t&) override { return null(); }
  bool start_object(std::size_t) override { return Open(kTable); }
  bool end_object() override { return Close(); }
  bool start_array(std::size_t) override { return Open(kList); }
  bool end_array() override { return Close(); }

  bool key(string_t& name) override {
    key_ = std::move(name);
    return true;
  }

  bool parse_error(std::size_t, const std::string&,
                   const nlohmann::json::exception& error) override {
    // What precedes the colon is a code and the position.
    const std::string_view message = error.what();
    const std::size_t colon = message.find(": ");
    throw SyntaxError{Line(),
                      std::string(message.substr(colon == message.npos ? 0 : colon + 2, 200))};
  }

 private:
  using enum DocumentNode::Kind;

  // That of the last byte that the parser has taken.
  std::size_t Line() {
    const std::size_t taken = stream_.rdbuf()->pubseekoff(0, std::ios::cur, std::ios::in);
    for (; counted_ + 1 < std::min(taken, text_.size()); ++counted_) {
      if (text_[counted_] == '\n') ++line_;
    }
    return line_;
  }

  bool Add(DocumentNode::Kind kind, std::string text) {
    open_.back().children.push_back({kind, Line(), std::move(text), std::exchange(key_, {})});
    return true;
  }

  bool Open(DocumentNode::Kind kind) {
    if (open_.size() > kMaxDocumentDepth) throw SyntaxError::TooDeep(Line());
    open_.push_back({kind, Line(), "", std::exchange(key_, {})});
    return true;
  }

  bool Close() {
    DocumentNode closed = std::move(open_.back());
    open_.pop_back();
    open_.back().children.push_back(std::move(closed));
    return true;
  }

  std::string_view text_;
  std::istringstream stream_;
  std::size_t counted_ = 0;
  std::size_t line_ = 1;
  std::string key_;
  std::vector<DocumentNode> open_ = std::vector<DocumentNode>(1);  // The first receives the root.
};

}  // namespace

DocumentNode ParseJson(const std::string& text) {
  if (text.find_first_not_of(" \t\n") == std::string::npos) return {};
  const std::string strict = BlankTrailingCommas(text);
  return JsonTreeBuilder(strict).Build();
}

}  // namespace nearmiss::settings
