#include "server/lsp/protocol/json_view.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <nlohmann/json.hpp>

#include "core/text/strings.h"
#include "server/lsp/protocol/errors.h"
#include "server/lsp/protocol/json_screening.h"

namespace nearmiss::lsp {
namespace {

std::string Dump(const nlohmann::json& value) {
  return value.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace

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

base::Json JsonView::Copy() const {
  return Exists() ? base::Json::FromText(Dump(*value_)) : base::Json();
}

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
