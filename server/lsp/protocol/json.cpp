#include "server/lsp/protocol/json.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <nlohmann/json.hpp>

#include "core/text/strings.h"
#include "core/text/utf8.h"
#include "server/lsp/protocol/errors.h"
#include "server/lsp/protocol/json_screening.h"

namespace nearmiss::lsp {
namespace {

std::string Dump(const nlohmann::json& value) {
  return value.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

void AppendQuoted(std::string_view text, std::string& out) {
  const auto is_plain = [](unsigned char byte) {
    return byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\';
  };
  if (!std::all_of(text.begin(), text.end(), is_plain)) {
    // The library would put one U+FFFD for a run of bytes that positions count one by one.
    out += IsValidUtf8(text) ? Dump(text) : Dump(EncodeUtf8(DecodeUtf8(text)));
    return;
  }
  out += '"';
  out += text;
  out += '"';
}

}  // namespace

Json::Json(std::string_view value) { AppendQuoted(value, text_); }

Json Json::FromText(std::string text) {
  Json json;
  json.text_ = std::move(text);
  return json;
}

Json Json::Object(std::initializer_list<Member> members) {
  Json object = FromText("{}");
  std::size_t size = 2;
  for (const auto& [key, value] : members) size += key.size() + value.text_.size() + 4;
  object.text_.reserve(size);
  for (const auto& [key, value] : members) object.Set(key, value);
  return object;
}

Json Json::Array(std::initializer_list<Json> items) {
  Json array = FromText("[]");
  for (const Json& item : items) array.Push(item);
  return array;
}

void Json::Reopen() {
  text_.pop_back();
  if (text_.size() > 1) text_ += ',';
}

Json& Json::Set(std::string_view key, const Json& value) {
  if (value.text_.empty()) return *this;
  Reopen();
  AppendQuoted(key, text_);
  text_ += ':';
  text_ += value.text_;
  text_ += '}';
  return *this;
}

Json& Json::Push(const Json& item) {
  if (item.text_.empty()) return *this;
  Reopen();
  text_ += item.text_;
  text_ += ']';
  return *this;
}

JsonView JsonView::operator[](std::string_view key) const {
  if (!IsObject()) return {nullptr, key};
  const auto member = value_->find(key);
  return {member == value_->end() ? nullptr : &*member, key};
}

bool JsonView::IsNull() const { return !Exists() || value_->is_null(); }
bool JsonView::IsTrue() const { return Exists() && value_->is_boolean() && value_->get<bool>(); }
bool JsonView::IsString() const { return Exists() && value_->is_string(); }
bool JsonView::IsArray() const { return Exists() && value_->is_array(); }
bool JsonView::IsObject() const { return Exists() && value_->is_object(); }

bool JsonView::IsInteger() const {
  // Languages with a single type of number may write 3.0 or 1e9.
  return Exists() && value_->is_number() &&
         std::trunc(value_->get<double>()) == value_->get<double>();
}

bool JsonView::Bool() const {
  if (!Exists() || !value_->is_boolean()) Reject("true or false");
  return IsTrue();
}

const std::string& JsonView::String() const {
  if (!IsString()) Reject("a string");
  return value_->get_ref<const std::string&>();
}

std::int64_t JsonView::Integer() const {
  if (!IsInteger()) Reject("a whole number");
  constexpr double kLargestExact = std::int64_t{1} << std::numeric_limits<double>::digits;
  return static_cast<std::int64_t>(
      std::clamp(value_->get<double>(), -kLargestExact, kLargestExact));
}

std::size_t JsonView::Count() const {
  if (!IsInteger() || Integer() < 0) Reject("a whole number of 0 or more");
  return Integer();
}

std::vector<JsonView> JsonView::Items() const {
  if (!IsArray()) Reject("an array");
  std::vector<JsonView> items;
  items.reserve(value_->size());
  for (const nlohmann::json& item : *value_) items.push_back({&item, name_});
  return items;
}

Json JsonView::Copy() const { return Exists() ? Json::FromText(Dump(*value_)) : Json(); }

void JsonView::Reject(std::string_view expected) const {
  throw RpcError(ErrorCode::kInvalidParams, Concat("'", name_, "' must be ", expected));
}

absl::StatusOr<ParsedJson> ParsedJson::Parse(std::string text) {
  if (absl::Status status = ScreenJson(text); !status.ok()) return status;
  try {
    ParsedJson parsed;
    parsed.value_ = std::make_shared<const nlohmann::json>(nlohmann::json::parse(text));
    return parsed;
  } catch (const nlohmann::json::exception& error) {
    // The library quotes the last token, which can be a whole document.
    constexpr std::size_t kMaxReason = 200;
    return absl::InvalidArgumentError(
        Concat("invalid JSON: ", std::string_view(error.what()).substr(0, kMaxReason)));
  }
}

}  // namespace nearmiss::lsp
