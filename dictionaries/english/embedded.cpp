#include "dictionaries/english/embedded.h"

#ifdef __APPLE__
#define NEARMISS_READ_ONLY_SECTION ".pushsection __TEXT,__const\n"
#else
#define NEARMISS_READ_ONLY_SECTION ".pushsection .rodata\n"
#endif

asm(NEARMISS_READ_ONLY_SECTION
    ".balign 8\n"
    "nearmiss_lexicon_begin:\n"
    ".incbin \"" NEARMISS_LEXICON
    "\"\n"
    "nearmiss_lexicon_end:\n"
    ".popsection\n");

[[gnu::visibility("hidden")]] extern const char kLexiconBegin[] asm("nearmiss_lexicon_begin");
[[gnu::visibility("hidden")]] extern const char kLexiconEnd[] asm("nearmiss_lexicon_end");

namespace nearmiss::dictionaries {
namespace {

std::string_view EmbeddedPart(int number) {
  ArrayReader reader({&kLexiconBegin[0], &kLexiconEnd[0]});
  for (; number > 0; --number) reader.Bytes();
  return reader.Bytes();
}

}  // namespace

const Lexicon& EnglishLexicon() {
  static const Lexicon lexicon = Lexicon::View(EmbeddedPart(0)).value();
  return lexicon;
}

const SentenceModel& EnglishSentences() {
  static const SentenceModel model = SentenceModel::View(EmbeddedPart(1)).value();
  return model;
}

}  // namespace nearmiss::dictionaries
