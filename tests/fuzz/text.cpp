#include <memory>
#include <string>
#include <vector>

#include "core/text/lines.h"
#include "core/text/strings.h"
#include "core/text/utf8.h"
#include "server/base/encoding/decoding.h"
#include "server/spelling/checked_document.h"
#include "server/spelling/places/place_reader.h"
#include "server/syntax/lexing/lexer.h"
#include "server/syntax/words/word_reader.h"
#include "server/workspace/documents/document_words.h"
#include "tests/fuzz/targets.h"

namespace nearmiss::fuzz {
namespace {

// A name that means nothing picks a type too, so that a mutation reaches each of them.
const syntax::FileType& TypeFor(std::string_view name, std::string_view text) {
  const syntax::FileType& type = syntax::DetectFileType(name, text, name);
  if (type.family != syntax::Family::kUnknown || name.empty()) return type;
  return syntax::AllFileTypes()[static_cast<unsigned char>(name.back()) %
                                syntax::AllFileTypes().size()];
}

void RequireSoundReports(const std::vector<spelling::Report>& reports, std::string_view text) {
  std::size_t done = 0;
  for (const spelling::Report& report : reports) {
    RequireNextSpan(report.span, text, done);
    const std::string_view word = report.span.In(text);
    Require(CountLineEnds(word) == 0, "a report stays within a line");
    Require(IsValidUtf8(word) || !IsValidUtf8(text), "a report cuts no character");
    Require(!report.IsClear() || !report.suggestions.empty(), "a clear report has a suggestion");
    for (const std::string& suggestion : report.suggestions) {
      Require(suggestion != word, "a suggestion changes the word");
      Require(IsValidUtf8(suggestion) || !IsValidUtf8(text), "a suggestion is UTF-8");
    }
  }
}

}  // namespace

void Decoding(std::string_view input) {
  if (base::IsBinary(input)) return;
  std::string text(input);
  const base::Encoding encoding = base::DecodeText(text);
  Require(encoding.IsUtf8() ? input.ends_with(text) : IsValidUtf8(text),
          "the text is the bytes, or valid UTF-8");
  const auto unedited = base::EditEncodedText(input, encoding, {});
  Require(unedited.ok() && *unedited == input, "no edit changes no byte");

  const base::ByteEdit edit{{0, FindLineEnd(text, 0)}, "word"};
  auto edited = base::EditEncodedText(input, encoding, {&edit, 1});
  // Without a mark, the edited bytes may be taken for another encoding.
  if (!edited.ok() || !encoding.has_byte_order_mark) return;
  base::DecodeText(*edited);
  Require(*edited == text.replace(0, edit.span.end, edit.text), "an edit changes its span alone");
}

void Lexers(std::string_view input) {
  const std::string_view name = TakeLine(input);
  const syntax::FileType& type = TypeFor(name, input);
  syntax::LexState state;
  std::vector<syntax::Piece> pieces;
  ForEachLine(input, [&](Span line) {
    syntax::LexLine(type, line.In(input), state, pieces);
    std::size_t done = 0;
    for (const syntax::Piece& piece : pieces) RequireNextSpan(piece.span, line.In(input), done);
  });
  syntax::ForEachOccurrence(input, type, [](const syntax::Occurrence& word) {
    std::size_t done = 0;
    RequireNextSpan(word.span, word.line, done);
  });
}

void Checking(std::string_view input) {
  const std::string_view name = TakeLine(input);
  const syntax::FileType& type = TypeFor(name, input);
  const auto settings = std::make_shared<settings::Settings>();
  settings->level = name.size() % 2 == 0 ? settings::Level::kLikely : settings::Level::kUnknown;
  const workspace::DocumentWords words(input);
  const std::vector<spelling::Report> reports =
      spelling::Checker(settings, words).Check(input, type).reports;
  RequireSoundReports(reports, input);

  spelling::WordSet all_words;
  for (WordSplitter splitter(input); const std::optional<Word> word = splitter.Next();)
    all_words.Add(word->span.In(input));
  const std::vector<spelling::FoundWord> found = spelling::WordFinder(all_words).Find(input);
  const std::vector<spelling::Place> places =
      spelling::ReadPlaces({input, type, name, settings}, found);
  Require(places.size() == found.size(), "each word has a place");
  for (const spelling::Place& place : places) {
    Require(place.name_span.begin <= place.span.begin && place.span.end <= place.name_span.end &&
                place.name == place.name_span.In(input),
            "a place's name holds its word");
  }

  const std::string before =
      Concat(input.substr(0, input.size() / 2), input.substr(input.size() * 2 / 3));
  spelling::CheckedDocument document(std::make_shared<std::string>(before), type, settings);
  RequireSoundReports(document.Check(nullptr).reports, before);
  document.Edit(std::make_shared<std::string>(input));
  Require(document.Check(nullptr).reports == reports, "a check after an edit equals a fresh one");
}

}  // namespace nearmiss::fuzz
