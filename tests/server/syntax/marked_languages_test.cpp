#include "server/syntax/origin/marked_languages.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <random>

#include "core/text/words.h"

namespace nearmiss::syntax {
namespace {

// The word "other" must be in a passage, and the word "ours" in none. French is set.
constexpr std::pair<std::string_view, std::string_view> kMarkedTexts[] = {
    {"a.desktop",
     "Name=ours\nName[de]=other\r\nName[fr_CA]=ours\nX-A[sr@latin] = other\nName[en_GB]=ours"},
    {"a.properties", "items[id]=ours"},
    {"a.json", "{\n \"Name[pt_BR]\": \"other\",\n \"Name\": \"ours\",\n \"de\": \"ours\"\n}"},
    {"a.json", "{\n \"de\": {\n  \"a\": \"other\"\n },\n \"en\": \"ours\",\n \"id\": \"ours\"\n}"},
    {"a.json", R"([{"de": "other \", other", "en": "ours", "fr": "ours", "key": "ours"}])"},
    {"a.json", R"({"de": "ours", "it": "ours"})"},
    {"a.toml", "a = { en = 'ours', pt-BR = 'other' } # ours"},
    {"a.yaml", "a:\n  en-US: ours\n  it: |\n    other\n\n    other\n  fr: ours\nit: ours"},
    {"a.xml",
     "<a>ours<p\nxml:lang='de' b='other'>other<p>other</p><b xml:lang=\"en\">ours</b>other"
     "<!-- ours </p> --><![CDATA[other</p>]]></p>ours<c xml:lang='ast' d='other'/>ours</a>"},
    {"a.xml", "<p xml:lang='C'>ours</p><p xml:lang=''>ours</p><p xml:lang='zxx'>ours</p>"},
    {"a.html",
     "<html lang=de>other<script>ours '</html>'</script><img lang=en alt=ours>other</html>"},
    {"a.php", "<html lang='en'>ours<i lang='ES'>other</i><p lang='de'>ours"},
    {"a.vue", "<template lang='pug'>ours</template><script lang='ts'>ours</script>"},
    {"a.md", "ours <span lang=\"es\">other</span> <pre lang=\"pl\">ours</pre> a < ours"},
    {"a.ts",
     "<?xml version='1.0'?><TS language='de_DE'><source>ours</source>"
     "<translation>other</translation></TS>"},
    {"a.xlf", "<?xml version='1.0'?><xliff trgLang='it'>ours<target>other</target></xliff>"},
    {"a.c", "Name[de]=ours <p lang='de'>ours</p>"},
};

const std::vector<std::string> kEnglishAndFrench = {"en", "dictionaries/fr_FR.dic"};

TEST(MarkedLanguages, FindsWhatIsMarkedAsInALanguageThatIsNotSet) {
  for (const auto& [file, text] : kMarkedTexts) {
    const std::vector<Span> passages =
        PassagesInOtherLanguages(text, DetectFileType(file, text), kEnglishAndFrench);
    for (WordSplitter splitter(text); const std::optional<Word> word = splitter.Next();) {
      const std::string_view label = word->span.In(text);
      if (label != "ours" && label != "other") continue;
      const bool is_other = std::ranges::any_of(passages, [&](Span passage) {
        return passage.begin <= word->span.begin && word->span.end <= passage.end;
      });
      EXPECT_EQ(is_other ? "other" : "ours", label) << text << " at " << word->span.begin;
    }
  }
}

TEST(MarkedLanguages, GivesOrderedPassagesForDamagedTexts) {
  std::mt19937 random(1);
  for (int round = 0; round < 5000; ++round) {
    const auto& [file, original] = kMarkedTexts[round % std::size(kMarkedTexts)];
    std::string text(original);
    for (int count = 0; count < 3; ++count) {
      text.replace(random() % (text.size() + 1), random() % 8,
                   original.substr(random() % original.size(), random() % 20));
    }
    std::size_t end = 0;
    for (const Span passage :
         PassagesInOtherLanguages(text, DetectFileType(file, original), kEnglishAndFrench)) {
      ASSERT_TRUE(end <= passage.begin && passage.begin < passage.end && passage.end <= text.size())
          << text;
      end = passage.end;
    }
  }
}

}  // namespace
}  // namespace nearmiss::syntax
