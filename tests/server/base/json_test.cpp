#include "server/base/json/json.h"

#include <gtest/gtest.h>

#include <limits>

namespace nearmiss::base {
namespace {

TEST(Json, WritesNestedValuesAndEscapesText) {
  Json object = Json::Object({{"gone", Json::Absent()}, {"a", Json::Array({1, true, Json()})}});
  object.Set("\"", "é\n\x01\xFF").Set("b", Json::Object());
  EXPECT_EQ(object.text(), R"({"a":[1,true,null],"\"":"é\n\u0001�","b":{}})");
}

TEST(Json, ReplacesEachByteOfACutCharacter) {
  EXPECT_EQ(Json("\xE8\x84 \xF0\x9F\x98").text(), R"("�� ���")");
}

TEST(Json, WritesEachKindOfValue) {
  const std::string strings[] = {"a", ""};
  const std::pair<Json, std::string_view> rows[] = {
      {Json(), "null"},
      {false, "false"},
      {-3, "-3"},
      {std::numeric_limits<std::uint64_t>::max(), "18446744073709551615"},
      {2.0, "2"},
      {-0.25, "-0.25"},
      {1e300, "1e+300"},
      {std::numeric_limits<double>::quiet_NaN(), "null"},
      {"a\t\"b\"\\", R"("a\t\"b\"\\")"},
      {std::string_view("\0\r", 2), R"("\u0000\r")"},
      {Json::Strings(strings), R"(["a",""])"},
      {Json::Array({Json::Absent(), OnlyIf(false, 1), OnlyIf(true, 2)}), "[2]"},
      {Json::Object({{"z", 1}, {"a", 2}}).SetString("m", "\t"), R"({"z":1,"a":2,"m":"\t"})"},
      {Json::Object({{"a", 1}}).Clear().Set("b", Json::FromText("[ ]")), R"({"b":[ ]})"},
      {Json::Array({1, 2}).Clear().Push(3), "[3]"},
  };
  for (const auto& [json, text] : rows) EXPECT_EQ(json.text(), text);
}

TEST(Json, EscapesAByteTheSameWhereverItStands) {
  for (int byte = 0; byte < 256; ++byte) {
    const std::string alone(1, static_cast<char>(byte));
    const std::string quoted = Json(alone).text();
    EXPECT_EQ(quoted == '"' + alone + '"',
              byte >= ' ' && byte < 128 && byte != '"' && byte != '\\');
    for (std::size_t at = 0; at < 70; ++at) {
      const std::string expected =
          std::string(quoted).insert(quoted.size() - 1, 70 - at, 'b').insert(1, at, 'a');
      ASSERT_EQ(Json(std::string(at, 'a') + alone + std::string(70 - at, 'b')).text(), expected);
    }
  }
}

}  // namespace
}  // namespace nearmiss::base
