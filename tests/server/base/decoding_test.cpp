#include "server/base/encoding/decoding.h"

#include <gtest/gtest.h>

#include <random>
#include <vector>

#include "core/text/utf8.h"
#include "server/base/encoding/transcoding.h"

namespace nearmiss::base {
namespace {

using namespace std::string_literals;

struct SavedText {
  std::string encoding;
  std::string text;
  bool has_mark = false;

  [[nodiscard]] std::string Bytes() const {
    return Transcoder(encoding).Encode((has_mark ? "\uFEFF" : "") + text).value();
  }
};

const std::vector<SavedText> kSavedTexts = {
    {"UTF-8", "naïve\r\n"},
    {"UTF-8", "naïve\r\n", true},
    {"UTF-16LE", "naïve 😀\r\n", true},
    {"UTF-16BE", "naïve 😀\r\n", true},
    {"UTF-32LE", "naïve 😀\r\n", true},
    {"UTF-32BE", "naïve 😀\r\n", true},
    {"UTF-16LE", "plain"},
    {"UTF-16BE", "plain text\n"},
    {"UTF-16LE", "привет мир"},
    {"UTF-16LE", "这是一个测试文件，没有标记。\n第二行\n"},
    {"WINDOWS-1252", "café"},
    {"WINDOWS-1252", "// © 2004 Jürgen Größe, José Muñoz\n"},
    {"WINDOWS-1252", "don’t say “never”—it costs 5 €, 10 µs at 20 °C for x²y\n"},
    {"WINDOWS-1252",
     "Où est l'été ? Il a été créé à Noël, près de la forêt. Ça ira, déjà vu. "
     "Les élèves préfèrent les crêpes à la crème brûlée, même très tôt.\n"},
    {"WINDOWS-1252", "¿Cuántos años? ¡Olá, informação e ações!\n"},
    {"WINDOWS-1250", "Zażółć gęślą jaźń, właśnie mała książka\n"},
    {"ISO-8859-2", "Zażółć gęślą jaźń, właśnie mała książka\n"},
    {"WINDOWS-1251", "// Привет, мир\n"},
    {"KOI8-R", "// Привет, это небольшая проверка\n"},
    {"MACINTOSH", "the café is naïve about its résumé\n"},
    {"CP932", "// これは日本語のコメントです。\nint count;\n"},
    {"GB18030", "// 这是一个中文的注释，用来测试编码。\nint count;\n"},
};

TEST(DecodeText, ReadsFilesAsPeopleSaveThem) {
  for (const SavedText& saved : kSavedTexts) {
    std::string bytes = saved.Bytes();
    EXPECT_FALSE(IsBinary(bytes)) << saved.text;
    const Encoding encoding = DecodeText(bytes);
    EXPECT_EQ(bytes, saved.text) << saved.encoding << " read as " << encoding.name;
    EXPECT_EQ(encoding.has_byte_order_mark, saved.has_mark);
  }
}

TEST(DecodeText, LeavesDamagedUtf8) {
  const std::string damaged = "naïve \xFF\xFE and more\n";
  std::string bytes = damaged;
  EXPECT_TRUE(DecodeText(bytes).IsUtf8());
  EXPECT_EQ(bytes, damaged);
}

TEST(IsBinary, TellsZeroBytesFromWideText) {
  for (const std::string& bytes : {"\177ELF\2\1\1\0\0\0"s, "abc\0def\0"s, "one\0two\nthree\n"s,
                                   "\xFF\xFE\x10\0\0\0\1\0"s, "\0"s, "\1\0\2\0\3\0"s}) {
    EXPECT_TRUE(IsBinary(bytes)) << bytes;
  }
  EXPECT_FALSE(IsBinary(""));
}

TEST(EditEncodedText, AgreesWithEncodingTheEditedText) {
  for (const SavedText& saved : kSavedTexts) {
    const std::u32string characters = DecodeUtf8(saved.text);
    for (std::size_t first = 0; first + 3 <= characters.size(); ++first) {
      const auto offset = [&](std::size_t n) { return EncodeUtf8(characters.substr(0, n)).size(); };
      const std::vector<ByteEdit> edits = {{{offset(first), offset(first + 1)}, "xy"},
                                           {{offset(first + 2), offset(first + 3)}, ""}};
      SavedText expected = saved;
      expected.text =
          EncodeUtf8(std::u32string(characters).erase(first + 2, 1).replace(first, 1, U"xy"));
      const auto edited = EditEncodedText(saved.Bytes(), {saved.encoding, saved.has_mark}, edits);
      ASSERT_TRUE(edited.ok()) << edited.status();
      ASSERT_EQ(*edited, expected.Bytes()) << saved.encoding << " at " << first;
    }
  }
}

TEST(EditEncodedText, KeepsInvalidBytesAndRefusesWhatItCannotWrite) {
  const std::string filler(10'000, '\xE9');
  const std::size_t at = 3 + 2 * filler.size();
  std::vector<ByteEdit> edits = {{{at, at + 3}, "the"}};
  EXPECT_EQ(*EditEncodedText('\x81' + filler + "teh\x90", {"WINDOWS-1252"}, edits),
            '\x81' + filler + "the\x90");
  edits = {{{0, 1}, "ж"}};
  EXPECT_EQ(EditEncodedText("a", {"WINDOWS-1252"}, edits).status().message(),
            "'ж' cannot be written in WINDOWS-1252");
}

TEST(DecodeText, GivesValidTextOrTheSameBytesForRandomInput) {
  std::mt19937 random(1);
  for (int round = 0; round < 500; ++round) {
    std::string bytes = round % 3 == 0 ? "\xFF\xFE" : "";
    for (std::size_t n = random() % 40; n > 0; --n) bytes += static_cast<char>(random());
    std::string text = bytes;
    const Encoding encoding = DecodeText(text);
    EXPECT_TRUE(encoding.IsUtf8() ? text == bytes : IsValidUtf8(text)) << encoding.name;
    EXPECT_EQ(*EditEncodedText(bytes, encoding, {}), bytes);
  }
}

}  // namespace
}  // namespace nearmiss::base
