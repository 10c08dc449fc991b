#include "server/spelling/sentences/mistake.h"
#include "server/spelling/verdict/features.h"
#include "server/spelling/verdict/forest.h"

namespace nearmiss::spelling {
namespace {

#include "server/spelling/verdict/fitted/sentences.inc"
#include "server/spelling/verdict/fitted/words.inc"

static_assert(kFittedFeatures == Features::kSize, "Fit the forests again");
static_assert(kFittedSentenceFeatures == SentenceFeatures::kSize, "Fit the forests again");

}  // namespace

const Forest& ForestForShapes() { return kShapes; }
const Forest& ForestForSlips() { return kSlips; }
const Forest& ForestForLines() { return kLines; }
const Forest& ForestForSentences() { return kSentences; }

}  // namespace nearmiss::spelling
