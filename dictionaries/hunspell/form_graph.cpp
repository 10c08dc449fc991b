#include "dictionaries/hunspell/form_graph.h"

#include <algorithm>

#include "core/index/edit_automaton.h"
#include "core/text/unicode.h"
#include "dictionaries/lexicon/letters.h"

namespace nearmiss::dictionaries {
namespace {

// Hunspell dictionaries have no frequencies. Short stems are the commoner ones, and names, affixes
// and compounds make a form rarer.
constexpr float kRarityOfStem = 9;
constexpr float kRarityPerLetter = 0.3F;
constexpr std::size_t kLettersThatCount = 10;
constexpr float kRarityOfSuffix = 0.7F;
constexpr float kRarityOfPrefix = 1.5F;
constexpr float kRarityOfNextPart = 3;
constexpr float kRarityOfParts = 0.5F;
constexpr float kRarityOfAbbreviation = 3;

constexpr std::size_t kMaxSteps = 200'000;
// Stops the search in a cycle of empty affixes.
constexpr std::size_t kMaxLinksInForm = 16;

bool IsCapital(char32_t letter) { return Classify(letter) == CharClass::kUpper; }

bool IsFormCharacter(char32_t character) {
  const CharClass type = Classify(character);
  return IsLetter(type) || type == CharClass::kMark || character == U'\'' || character == U'-';
}

bool IsPlainMorpheme(std::u32string_view text) {
  return std::ranges::all_of(text, IsFormCharacter) && !text.starts_with(U'-') &&
         !text.ends_with(U'-');
}

char32_t BareLetter(char32_t letter) { return BaseLetter(FoldCase(letter)); }

}  // namespace

class FormGraph::Search {
 public:
  Search(const FormGraph& graph, std::u32string_view bare_word, std::size_t max_edits)
      : graph_(graph), automaton_(bare_word, max_edits, /*swaps=*/true) {}

  std::vector<Form> Run() {
    Visit(graph_.start_, {});
    return std::move(forms_);
  }

 private:
  struct Way {
    float rarity = 0;
    std::size_t links = 0;
    bool is_past_first_part = false;
  };

  void Visit(std::uint32_t node, const Way& way) {
    if (++steps_ > kMaxSteps) return;
    if (node == graph_.words_.end) {
      if (const auto edits = automaton_.Distance(text_.size()))
        forms_.push_back({text_, *edits, way.rarity});
      return;
    }
    const std::size_t length = text_.size();
    for (std::uint32_t at = graph_.nodes_[node].first_child; at != 0;
         at = graph_.nodes_[at].next_sibling) {
      const Node& child = graph_.nodes_[at];
      if (!automaton_.MayRead(length, child.base) ||
          (way.is_past_first_part && IsCapital(child.letter)) ||
          !automaton_.Read(length, child.base)) {
        continue;
      }
      text_ += child.letter;
      Visit(at, way);
      text_.pop_back();
    }
    if (way.links == kMaxLinksInForm) return;
    for (std::uint32_t at = graph_.nodes_[node].first_link; at != 0; at = graph_.links_[at].next) {
      const Link& link = graph_.links_[at];
      Visit(link.target, {way.rarity + link.rarity, way.links + 1,
                          way.is_past_first_part || node == graph_.parts_.end});
    }
  }

  const FormGraph& graph_;
  EditAutomaton automaton_;
  std::u32string text_;
  std::size_t steps_ = 0;
  std::vector<Form> forms_;
};

FormGraph::FormGraph(const AffixFile& affixes)
    : words_(AddTries(affixes)), parts_(AddTries(affixes)) {
  // The latest link is followed first: whole words come before the far more numerous compounds.
  AddLink(start_, parts_.stems, kRarityOfParts);
  AddLink(start_, words_.stems, 0);
  AddLink(parts_.end, parts_.stems, kRarityOfNextPart - kRarityOfStem);
  AddLink(parts_.end, words_.end, 0);
  const std::uint32_t prefixes = NewNode();
  AddLink(start_, prefixes, kRarityOfPrefix);
  for (const AffixRule& rule : affixes.prefixes) {
    std::u32string_view strip = rule.strip;
    std::u32string_view added = rule.added.text;
    // French puts "l'A" in place of "a", besides "l'" before it.
    while (!strip.empty() && !added.empty() && FoldCase(strip.back()) == FoldCase(added.back())) {
      strip.remove_suffix(1);
      added.remove_suffix(1);
    }
    if (added.empty() || !IsPlainMorpheme(added)) continue;
    const std::uint32_t rest_of_stems = AddPath(words_.stems, strip).back();
    AddLink(AddPath(prefixes, added).back(), rest_of_stems, 0);
  }
}

FormGraph::Tries FormGraph::AddTries(const AffixFile& affixes) {
  Tries tries{NewNode(), NewNode(), {}};
  for (const auto& [flag, rules] : affixes.suffixes) {
    for (const AffixRule& rule : rules) {
      std::uint32_t& root = tries.suffixes[flag][rule.strip];
      if (root == 0) root = NewNode();
    }
  }
  for (const auto& [flag, rules] : affixes.suffixes) {
    for (const AffixRule& rule : rules) {
      const float rarity = rule.added.text == rule.strip ? 0 : kRarityOfSuffix;
      AddMorpheme(tries, tries.suffixes[flag][rule.strip], rule.added, rarity);
    }
  }
  return tries;
}

void FormGraph::AddStem(const Morpheme& stem, bool allows_compounds) {
  const bool is_abbreviation = std::any_of(stem.text.begin() + 1, stem.text.end(), IsCapital);
  const float rarity = kRarityOfStem +
                       kRarityPerLetter * std::min(stem.text.size(), kLettersThatCount) +
                       (is_abbreviation ? kRarityOfAbbreviation : 0);
  AddMorpheme(words_, words_.stems, stem, rarity);
  if (allows_compounds && stem.text.size() > 1) AddMorpheme(parts_, parts_.stems, stem, rarity);
}

void FormGraph::AddMorpheme(const Tries& tries, std::uint32_t root, const Morpheme& morpheme,
                            float rarity) {
  if (!IsPlainMorpheme(morpheme.text)) return;
  const std::vector<std::uint32_t>& path = AddPath(root, morpheme.text);
  AddLink(path.back(), tries.end, rarity);
  for (const char32_t flag : morpheme.flags) {
    const auto by_strip = tries.suffixes.find(flag);
    if (by_strip == tries.suffixes.end()) continue;
    for (const auto& [strip, suffixes] : by_strip->second) {
      if (morpheme.text.ends_with(strip))
        AddLink(path[morpheme.text.size() - strip.size()], suffixes, rarity);
    }
  }
}

std::uint32_t FormGraph::NewNode() {
  nodes_.emplace_back();
  return nodes_.size() - 1;
}

const std::vector<std::uint32_t>& FormGraph::AddPath(std::uint32_t root, std::u32string_view text) {
  path_.assign(1, root);
  for (const char32_t letter : text) {
    const std::uint32_t parent = path_.back();
    std::uint32_t child = nodes_[parent].first_child;
    while (child != 0 && nodes_[child].letter != letter) child = nodes_[child].next_sibling;
    if (child == 0) {
      child = NewNode();
      nodes_[child] = {
          .letter = letter, .base = BareLetter(letter), .next_sibling = nodes_[parent].first_child};
      nodes_[parent].first_child = child;
    }
    path_.push_back(child);
  }
  return path_;
}

void FormGraph::AddLink(std::uint32_t from, std::uint32_t to, float rarity) {
  for (std::uint32_t at = nodes_[from].first_link; at != 0; at = links_[at].next) {
    if (links_[at].target == to) return;
  }
  links_.push_back({to, nodes_[from].first_link, rarity});
  nodes_[from].first_link = links_.size() - 1;
}

std::vector<FormGraph::Form> FormGraph::Near(std::u32string_view word,
                                             std::size_t max_edits) const {
  std::u32string bare(word);
  std::ranges::transform(bare, bare.begin(), BareLetter);
  return Search(*this, bare, max_edits).Run();
}

}  // namespace nearmiss::dictionaries
