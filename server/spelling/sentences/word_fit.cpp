#include "server/spelling/sentences/word_fit.h"

#include "dictionaries/english/embedded.h"
#include "server/spelling/sentences/neighbours.h"

namespace nearmiss::spelling {
namespace {

dictionaries::TokenNumber TokenForKey(std::string_view key) {
  const dictionaries::SentenceModel& model = dictionaries::EnglishSentences();
  key = key.substr(0, key.find(' '));
  return model.TokenOf(key).value_or(model.TokenOf(StandInFor(key)).value_or(0));
}

}  // namespace

WordFit::WordFit(const syntax::Occurrence& occurrence)
    : state_(
          dictionaries::EnglishSentences().network.Read(Neighbours::Of(occurrence).ToContext())) {}

float WordFit::ChanceOf(std::string_view key) const {
  return dictionaries::EnglishSentences().network.LogChance(state_, TokenForKey(key));
}

float WordFit::Of(std::string_view key) const {
  return ChanceOf(key) - dictionaries::EnglishSentences().LogShare(TokenForKey(key));
}

}  // namespace nearmiss::spelling
