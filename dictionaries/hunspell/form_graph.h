#pragma once
#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "dictionaries/hunspell/affixes.h"

namespace nearmiss::dictionaries {

// The word forms of a Hunspell dictionary as linked tries: from a prefix to the stems, from a stem
// to the suffixes that it takes, and from the end of a part of a compound to the next part. It is a
// filter. It leaves out the conditions on affixes and compounds, so it spells more than the
// dictionary accepts, and Nuspell must confirm each form. It has no form with a digit, a dot or a
// loose hyphen.
class FormGraph {
 public:
  struct Form {
    std::u32string text;  // In the dictionary's case.
    std::size_t edits;
    float rarity;  // A guess from the form's length and make-up, on the scale of Candidate.
  };

  explicit FormGraph(const AffixFile& affixes);

  void AddStem(const Morpheme& stem, bool allows_compounds);

  // The forms within `max_edits` of the word, where case and accents count for nothing. A form may
  // come more than once. The work is bounded, which can cut short a search for several edits.
  [[nodiscard]] std::vector<Form> Near(std::u32string_view word, std::size_t max_edits) const;

 private:
  class Search;

  // Numbers of nodes and links start at 1, and 0 is none.
  struct Node {
    char32_t letter = 0;
    char32_t base = 0;  // The letter without case and accents.
    std::uint32_t first_child = 0;
    std::uint32_t next_sibling = 0;
    std::uint32_t first_link = 0;
  };

  // A step that reads no letter.
  struct Link {
    std::uint32_t target = 0;
    std::uint32_t next = 0;
    float rarity = 0;
  };

  // The tries for whole words, or those for parts of compounds.
  struct Tries {
    std::uint32_t stems = 0;
    std::uint32_t end = 0;
    // By flag, and by what the suffixes take off the stem.
    std::map<char32_t, std::map<std::u32string, std::uint32_t>> suffixes;
  };

  std::uint32_t NewNode();
  // The nodes on the way from `root` along `text`, both ends included.
  const std::vector<std::uint32_t>& AddPath(std::uint32_t root, std::u32string_view text);
  void AddLink(std::uint32_t from, std::uint32_t to, float rarity);
  void AddMorpheme(const Tries& tries, std::uint32_t root, const Morpheme& morpheme, float rarity);
  Tries AddTries(const AffixFile& affixes);

  std::vector<Node> nodes_ = {{}};
  std::vector<Link> links_ = {{}};
  std::vector<std::uint32_t> path_;
  std::uint32_t start_ = NewNode();
  Tries words_;
  Tries parts_;
};

}  // namespace nearmiss::dictionaries
