// usage: count_corpus CORPUS OUTPUT
// Reads a folder that fetch.py has filled, with nearmiss's own lexers, and writes into OUTPUT:
//   words.tsv       each word, with the columns that write_tables.py names
//   foreign.tsv     how often each language's translations use a word
//   articles.tsv    how many sources write "a" and "an" before a word
//   tokens.txt      each token of prose, its stand-in, its count and its number of sources
//   sentences.bin   the prose, as 32-bit row numbers of tokens.txt
// A line that several sources share counts once, so that a copied typo does not look like a word.
#include <algorithm>
#include <array>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <map>
#include <string>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "core/index/string_lookup.h"
#include "core/index/term_table.h"
#include "core/text/strings.h"
#include "server/spelling/sentences/tokens.h"
#include "server/spelling/sentences/wrapped_lines.h"
#include "server/syntax/origin/generated.h"
#include "server/syntax/words/counted_words.h"
#include "server/syntax/words/word_reader.h"
#include "tools/corpus/plain_text.h"

namespace nearmiss::tools {
namespace {

using spelling::Token;

constexpr std::size_t kLongestLine = 1500;
constexpr std::uint32_t kUsesOfOften = 6;
constexpr std::size_t kLeastWordsOfSentence = 3;
constexpr std::size_t kLeastWordsOfMessage = 5;
// So that no single source sets the style.
constexpr std::size_t kMostTokensOfSource = 2'500'000;

// Counts, for each string and each of some kinds of use, the uses and the sources that have one.
template <std::size_t kKinds>
class Tally {
 public:
  struct Count {
    std::uint32_t uses = 0;
    std::uint32_t sources = 0;
    std::uint32_t frequent_sources = 0;
    std::uint32_t last_source = 0;
    std::uint32_t uses_in_last = 0;
  };

  // Sources are numbered from 1, and come one after another.
  std::uint32_t Add(std::string_view key, std::size_t kind, std::uint32_t source) {
    const std::uint32_t number = keys_.Intern(key);
    if (number == counts_.size()) counts_.emplace_back();
    Count& count = counts_[number][kind];
    if (std::exchange(count.last_source, source) != source) {
      ++count.sources;
      count.uses_in_last = 0;
    }
    ++count.uses;
    if (++count.uses_in_last == kUsesOfOften) ++count.frequent_sources;
    return number;
  }

  template <typename Visit>
  void ForEach(Visit visit) const {
    for (std::uint32_t i = 0; i < counts_.size(); ++i) visit(keys_.Term(i), counts_[i]);
  }

 private:
  TermTable keys_;
  std::vector<std::array<Count, kKinds>> counts_;
};

class CorpusCounter {
 public:
  explicit CorpusCounter(const std::string& output)
      : output_(output), sentences_(output + "/sentences.bin", std::ios::binary) {}

  void AddSource(const std::filesystem::path& folder) {
    ++source_;
    tokens_of_source_ = 0;
    for (const std::filesystem::path& package : SortedEntries(folder)) {
      if (package.extension() != ".txt") continue;
      ForEachFileOf(package, [&](auto path, auto text) { AddFile(path, text); });
    }
  }

  void AddFile(std::string_view path, std::string_view text) {
    if (const std::string_view language = LanguageOfCatalogue(path); !language.empty()) {
      if (path.ends_with(".mo")) AddForeign(language, text);
    } else if (!syntax::WhyGenerated(path, text) || path.ends_with(".html")) {
      const PlainText plain = WithoutMarkup(path, text);
      AddText(plain.text, *plain.type);
    }
  }

  bool Write() {
    std::ofstream words(output_ + "/words.tsv");
    words_.ForEach([&](std::string_view key, const auto& counts) {
      words << key << '\t' << counts[0].sources << '\t' << counts[1].sources << '\t'
            << counts[0].frequent_sources << '\t' << counts[2].sources << '\t' << counts[1].uses
            << '\n';
    });
    std::ofstream foreign(output_ + "/foreign.tsv");
    foreign_.ForEach([&](std::string_view key, const auto& counts) {
      foreign << key << '\t' << counts[0].uses << '\n';
    });
    std::ofstream articles(output_ + "/articles.tsv");
    articles_.ForEach([&](std::string_view key, const auto& counts) {
      articles << key << '\t' << counts[0].sources << '\t' << counts[1].sources << '\n';
    });
    std::ofstream tokens(output_ + "/tokens.txt");
    tokens_.ForEach([&](std::string_view key, const auto& counts) {
      tokens << key << '\t' << counts[0].uses << '\t' << counts[0].sources << '\n';
    });
    return words.flush() && foreign.flush() && articles.flush() && tokens.flush() &&
           sentences_.flush();
  }

 private:
  bool IsNew(std::string_view line) { return seen_lines_.insert(StableHash(line)).second; }

  void AddForeign(std::string_view language, std::string_view text) {
    ForEachLine(text, [&](Span line) {
      if (!IsNew(line.In(text))) return;
      for (spelling::TokenReader reader(text, line); const auto token = reader.Next();) {
        if (token->kind == Token::Kind::kWord)
          foreign_.Add(Concat(language, "\t", KeyOf(*token, text, storage_)), 0, source_);
      }
    });
  }

  void AddText(std::string_view text, const syntax::FileType& type) {
    syntax::WordReader reader(type);
    std::string_view previous;  // The last line, if its tokens were taken.
    ForEachLine(text, [&](Span span) {
      const std::string_view line = span.In(text);
      const std::span<const syntax::Piece> pieces = reader.ReadLine(line);
      const std::string_view before = std::exchange(previous, {});
      if (line.size() > kLongestLine || pieces.empty() ||
          !IsNew(line.substr(spelling::MarginOf(line)))) {
        return;
      }
      if (IsPlaceholderLatin(line)) return AddForeign("la", Concat(line, " "));
      bool has_prose = false;
      bool has_string = false;
      for (const syntax::Piece& piece : pieces) {
        has_prose |=
            piece.region == syntax::Region::kProse || piece.region == syntax::Region::kComment;
        has_string |= piece.region == syntax::Region::kString;
        reader.ForEachWord(piece, [&](const syntax::Occurrence& word) { AddWord(word); });
      }
      const bool is_wrapped =
          !before.empty() && has_prose &&
          spelling::IsWrappedInto(before, line, pieces[0].region == syntax::Region::kProse);
      const std::size_t least_words = is_wrapped  ? 0
                                      : has_prose ? kLeastWordsOfSentence
                                                  : kLeastWordsOfMessage;
      if ((has_prose || has_string) && AddSentences(line, is_wrapped, least_words) && has_prose)
        previous = line;
    });
  }

  void AddWord(const syntax::Occurrence& word) {
    const std::string_view written = word.span.In(word.line);
    if (written.size() < 2 || written.size() > 30) return;
    const std::string key = NormalKey(written);
    words_.Add(key, 0, source_);
    if (word.region != syntax::Region::kCode && !word.in_compound) words_.Add(key, 1, source_);
    if (!word.in_compound && base::ascii::IsUpper(written[0])) words_.Add(key, 2, source_);
  }

  bool AddSentences(std::string_view line, bool is_wrapped, std::size_t least_words) {
    std::vector<Token> tokens;
    if (!is_wrapped) tokens.emplace_back();
    for (spelling::TokenReader reader(line, {spelling::MarginOf(line), line.size()});
         const std::optional<Token> token = reader.Next();) {
      const bool repeats_code = token->kind == Token::Kind::kCode && !tokens.empty() &&
                                tokens.back().kind == Token::Kind::kCode;
      if (!repeats_code) tokens.push_back(*token);
    }
    const std::size_t words = std::ranges::count(tokens, Token::Kind::kWord, &Token::kind);
    if (words < least_words) return false;
    AddArticles(line, tokens);
    if ((tokens_of_source_ += tokens.size()) > kMostTokensOfSource) return false;
    for (const Token& token : tokens) {
      const std::string_view key = KeyOf(token, line, storage_);
      const std::string_view stand_in =
          token.kind == Token::Kind::kWord ? spelling::StandInFor(token.span.In(line)) : key;
      const std::uint32_t number = tokens_.Add(Concat(key, "\t", stand_in), 0, source_);
      sentences_.write(reinterpret_cast<const char*>(&number), sizeof number);
    }
    return true;
  }

  void AddArticles(std::string_view line, const std::vector<Token>& tokens) {
    for (std::size_t i = 2; i < tokens.size(); ++i) {
      const std::string_view article = tokens[i - 1].span.In(line);
      if (article != "a" && article != "an") continue;
      const std::string_view next = tokens[i].span.In(line);
      if (const std::optional<Word> word = WordSplitter(next).Next())
        articles_.Add(NormalKey(word->span.In(next)), article.size() - 1, source_);
    }
  }

  std::string output_;
  std::ofstream sentences_;
  std::uint32_t source_ = 0;
  std::size_t tokens_of_source_ = 0;
  absl::flat_hash_set<std::uint64_t> seen_lines_;
  Tally<3> words_;  // Anywhere, in prose, and with a capital.
  Tally<1> foreign_;
  Tally<2> articles_;
  Tally<1> tokens_;
  std::string storage_;
};

}  // namespace
}  // namespace nearmiss::tools

int main(int argc, char** argv) {
  if (argc != 3) {
    std::cerr << "usage: count_corpus CORPUS OUTPUT\n";
    return 2;
  }
  nearmiss::tools::CorpusCounter counter(argv[2]);
  for (const std::filesystem::path& source : nearmiss::tools::SortedEntries(argv[1]))
    counter.AddSource(source);
  if (counter.Write()) return 0;
  std::cerr << "count_corpus: cannot write into " << argv[2] << '\n';
  return 2;
}
