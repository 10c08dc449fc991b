#include <gmock/gmock.h>

#include <random>
#include <string>

#include "server/syntax/words/word_reader.h"

namespace nearmiss::syntax {
namespace {

// The words of three letters or more.
std::string WordsOf(std::string_view file, std::string_view text) {
  std::string words;
  ForEachOccurrence(text, DetectFileType(file, text), [&](const Occurrence& word) {
    if (word.span.size() < 3) return;
    words += words.empty() ? "" : " ";
    words += word.span.In(word.line);
  });
  return words;
}

TEST(Skipping, LeavesOutWhatIsNotLanguageAndKeepsTheWordBesideIt) {
  struct Row {
    std::string_view file, text, words;
  };
  constexpr Row kRows[] = {
      {"a.txt", "one (9cafbed) two v1.2-14-gdeadb0f three #fadecb U+FEFF 0xdeadbeef",
       "one two three"},
      {"a.txt", "defaced decadde ffffabcd", "defaced decadde"},
      {"a.c", R"("one 0123456789abcdefghijklmnopqrstuv two understudy")", "one two understudy"},
      {"a.txt", "job_deafbead-abcd-4bee-face-cafedeadbeef_done", "job done"},
      {"a.txt", "cache-0beec7b5ea3f0fdbc95d0dd47f3c5bc275da8a33-stale", "cache stale"},
      {"a.txt", "key=dGVzdGluZw== secret-Zx81kQwPbn4RtyLq0aVb-expired", "key secret expired"},
      {"a.txt", "see(https://exmple.org/a_(bcd)?efg=hij#klm)then www.exmple.xyz/abc", "see then"},
      {"a.txt", "one—https://exmple.org/café—two", "one two"},
      {"a.txt", "ask <frst.lst+tag@exmple.org>, @handl or git@host:usr/repo.git now", "ask now"},
      {"a.txt", "run /usr/lcl/bin, ./cnfg, src/utl or nmae.json.", "run"},
      {"a.txt", "open C:\\Usrs\\nmae and sub\\fldr\\nmae.txt too", "open and too"},
      {"a.txt", "read/write/execute one.Two end.", "read write execute one Two end"},
      {"a.md", "one&nbsp;two caf&eacute;s doesn&#39;t three&hellip;four", "one two three four"},
      {"a.md", "one%20two caf%C3%A9 100% sure", "one two sure"},
      {"a.c", R"("one\ntwo\tthree\x1b[1;31mfour\033[0m caf\u00e9 doesn\'t")", "one two three four"},
      {"a.c", R"("%lluone %-8.3ftwo %2$sthree %%four %pISpc %20s")", "one two three four"},
      {"a.py", R"(r"\bone\sTwo\p{Lttr}[Rr]eceive" "%(nmae)s {nmae:>3} {{ nmae }}")", "one Two"},
      {"a.java", R"("\\bone\\b sub\\fldr\\nmae.txt ${nmae} $nmae E&xits")", "one"},
      {"a.sql", "'doesn''t one'", "one"},
      {"a.json", R"("https:\/\/exmple.org\/abc one")", "one"},
      {"a.c", "/* \\brief one %FLSE two */", "one two"},
      {"a.c", "total/item.count + 0xdeadULL + hash_5ebfacd09ba1", "total item count hash"},
      {"a.java", "waitFor2FactorCodeOrUseTheSHA256KeyOfUser",
       "wait For Factor Code Use The SHA Key User"},
      {"a.txt", "(re)send gr[ae]yish -Wshadow-field", "send field"},
      {"a.sh", "copy $source /tmp/fldr --force", "copy source force"},
  };
  for (const auto& [file, text, words] : kRows) EXPECT_EQ(WordsOf(file, text), words) << text;
}

TEST(Skipping, KnowsNearlyAllRandomTokensOfAnyLength) {
  constexpr std::string_view kBase64 =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::mt19937 random(2);
  for (const std::size_t length : {20, 32, 44, 76, 1000}) {
    int with_words = 0;
    for (int round = 0; round < 500; ++round) {
      std::string token(length, ' ');
      for (char& byte : token) byte = kBase64[random() % kBase64.size()];
      with_words += WordsOf("a.txt", "one " + token + " two") == "one two" ? 0 : 1;
    }
    EXPECT_LE(with_words, length < 32 ? 25 : length < 76 ? 5 : 0) << length;
  }
}

}  // namespace
}  // namespace nearmiss::syntax
