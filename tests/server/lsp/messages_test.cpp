#include <gmock/gmock.h>

#include <string>
#include <vector>

#include "server/lsp/protocol/errors.h"
#include "server/lsp/protocol/json_screening.h"
#include "server/lsp/protocol/json_view.h"
#include "server/lsp/transport/framing.h"
#include "server/lsp/transport/outbox.h"

namespace nearmiss::lsp {
namespace {

using ::testing::HasSubstr;

std::string Framed(const std::string& body) { return FrameHeader(body.size()) + body; }

// The bodies, with "!" for each error.
std::vector<std::string> ReadFrames(std::string_view stream, std::size_t chunk) {
  FrameReader reader;
  std::vector<std::string> frames;
  for (std::size_t at = 0; at < stream.size(); at += chunk) {
    reader.Append(stream.substr(at, chunk));
    while (const auto frame = reader.Next()) frames.push_back(frame->value_or("!"));
  }
  return frames;
}

TEST(FrameReader, RecoversAtTheNextMessageHoweverTheBytesArrive) {
  struct Row {
    std::string stream;
    std::vector<std::string> frames;
  };
  const std::string large(3 * kMaxHeaderLineBytes, 'x');
  const std::vector<Row> rows = {
      {"", {}},
      {Framed("") + Framed(large), {"", large}},
      {"content-length:2\nContent-Type: a; charset=utf-8\n\n{}\r\n", {"{}"}},
      {"Content-Type: a\r\n\r\n{}", {"!"}},
      {"Content-Length: two\r\n\r\n{}", {"!"}},
      {"Content-Length: -2\r\n\r\n{}", {"!"}},
      {"Content-Length: 99999999999\r\n\r\n{}", {"!"}},
      {"Content-Length: 99999999999999999999999\r\n\r\n{}", {"!"}},
      {"Content-Length: 1\r\n\r\n[12]", {"[", "!"}},
      {"Content-Length: 1\r\n\r\nnull", {"n", "!"}},
      {"GET / HTTP/1.1\r\nHost: a\r\n\r\n", {"!"}},
      {large, {"!"}},
  };
  for (auto [stream, frames] : rows) {
    frames.emplace_back("next");
    for (const std::size_t chunk : {1, 7, 5000, 100000}) {
      EXPECT_EQ(ReadFrames(stream + Framed("next"), chunk), frames) << stream.substr(0, 60);
    }
  }
}

TEST(Outbox, KeepsOnlyTheNewestOfATopic) {
  Outbox outbox;
  outbox.Push("stale", "topic");
  outbox.Push("a", "");
  outbox.Push("b", "");
  outbox.Push("fresh", "topic");
  EXPECT_EQ(outbox.bytes(), 7U);
  for (const char* body : {"a", "b", "fresh"}) EXPECT_EQ(outbox.PopFrame(), Framed(body));
  EXPECT_TRUE(outbox.empty());
}

TEST(ParsedJson, KeepsTheWidthOfWhatIsNotUnicode) {
  const std::vector<std::pair<std::string, std::string>> rows = {
      {"\"caf\xE9 é\"", "caf? é"},
      {R"("\ud83d\ude00")", "😀"},
      {R"("\ud83d x \ude00\ud83d")", "� x ��"},
      {R"("\\ud83d \"[")", R"(\ud83d "[)"},
  };
  for (const auto& [text, expected] : rows) {
    const auto parsed = ParsedJson::Parse(text);
    ASSERT_TRUE(parsed.ok()) << text;
    EXPECT_EQ(parsed->root().String(), expected);
  }
}

TEST(ParsedJson, NamesTheFault) {
  const auto fault = [](const std::string& text) {
    return std::string(ParsedJson::Parse(text).status().message());
  };
  for (const char* text : {"", "{", "\"\\", "\"\\ud8", "1e999", "]"}) {
    EXPECT_THAT(fault(text), HasSubstr("invalid JSON")) << text;
  }
  EXPECT_EQ(fault(std::string(kMaxJsonDepth, '[') + std::string(kMaxJsonDepth, ']')), "");
  EXPECT_THAT(fault(std::string(1'000'000, '[')), HasSubstr("limit of 512 levels"));
  EXPECT_THAT(fault("[" + std::string(kMaxJsonValues, ',')), HasSubstr("4000000 values"));
}

TEST(JsonView, NamesAPartOfTheWrongType) {
  const auto parsed = ParsedJson::Parse(R"({"whole": 3.0, "line": -1, "huge": 1e300})");
  const JsonView root = parsed->root();
  EXPECT_EQ(root["whole"].Count(), 3U);
  EXPECT_EQ(root["huge"].Count(), std::size_t{1} << 53);
  EXPECT_TRUE(root["line"]["deeper"]["still"].IsNull());
  EXPECT_THAT([&] { return root["line"].Count(); },
              ::testing::ThrowsMessage<RpcError>(
                  ::testing::StrEq("'line' must be a whole number of 0 or more")));
}

}  // namespace
}  // namespace nearmiss::lsp
