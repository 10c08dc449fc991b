#include "server/spelling/places/place_reader.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "core/text/lines.h"
#include "core/text/utf8.h"
#include "server/base/ascii.h"
#include "server/spelling/places/links.h"
#include "server/spelling/places/literals.h"
#include "server/spelling/places/mentions.h"
#include "server/spelling/places/names.h"
#include "server/spelling/places/notebook_places.h"
#include "server/spelling/places/sentences.h"
#include "server/spelling/places/tool_text.h"
#include "server/spelling/rules/exemptions.h"
#include "server/spelling/rules/rulebook.h"
#include "server/syntax/lexing/lexer.h"
#include "server/syntax/lexing/roff_escapes.h"
#include "server/syntax/names/identifiers.h"
#include "server/syntax/skipping/non_language.h"

namespace nearmiss::spelling {
namespace {

using base::ascii::At;
using base::ascii::IsOneOf;
using syntax::Family;
using syntax::Piece;
using syntax::Region;

bool IsRunningText(const Piece& piece) {
  return piece.region == Region::kComment || piece.region == Region::kProse;
}

std::vector<Directive> DirectivesIn(std::string_view text, const syntax::FileType& type) {
  std::vector<Directive> directives;
  syntax::LexState state;
  std::vector<Piece> pieces;
  ForEachLine(text, [&](Span line) {
    syntax::LexLine(type, line.In(text), state, pieces);
    FindDirectives(line.In(text), line.begin, type, pieces, directives);
  });
  return directives;
}

// A lexed line. The spans of its pieces are of the whole text.
struct LexedLine {
  Span span;
  std::vector<Piece> pieces;

  // From the first piece of comment or prose to the last, with the samples between and beside.
  [[nodiscard]] Span RunningText() const {
    const auto is_part = [](const Piece& each) { return IsRunningText(each) || each.is_sample; };
    const auto first = std::ranges::find_if(pieces, is_part);
    if (first == pieces.end()) return {};
    return {first->span.begin, std::find_if(pieces.rbegin(), pieces.rend(), is_part)->span.end};
  }
};

class PlaceReader {
 public:
  PlaceReader(const PlacedText& source, const Rulebook& rulebook)
      : source_(source),
        rulebook_(rulebook),
        plain_text_(source.type.family == Family::kRoff ? syntax::WithPlainEscapes(source.text)
                                                        : ""),
        text_(plain_text_.empty() ? source.text : plain_text_),
        type_(source.type),
        tools_(source.text, source.type, source.path),
        bindings_(source.text, source.type, source.path) {}

  std::vector<Place> Read(std::span<const FoundWord> words) {
    std::vector<Place> places;
    places.reserve(words.size());
    LexNextLine();
    for (std::uint32_t number = 1; !words.empty() && next_.span.begin < text_.size(); ++number) {
      std::swap(previous_, line_);
      std::swap(line_, next_);
      LexNextLine();
      StartLine(words.front().span.begin < next_.span.begin);
      for (; !words.empty() && words.front().span.begin < next_.span.begin;
           words = words.subspan(1))
        Describe(places.emplace_back(Place{words.front().span, words.front().word, number}));
    }
    return places;
  }

 private:
  void LexNextLine() {
    next_.span = {offset_, FindLineEnd(text_, offset_)};
    offset_ = SkipLineEnd(text_, next_.span.end);
    syntax::LexLine(type_, next_.span.In(source_.text), state_, next_.pieces);
    for (Piece& piece : next_.pieces)
      piece.span = {piece.span.begin + next_.span.begin, piece.span.end + next_.span.begin};
  }

  void StartLine(bool has_words) {
    running_text_ = line_.RunningText();
    tools_.ReadLine(line_.span, running_text_);
    if (!has_words) return;
    analysed_ = nullptr;
    const bool is_document = type_.family != Family::kCode && type_.family != Family::kYaml &&
                             std::ranges::none_of(line_.pieces, [](const Piece& each) {
                               return each.region == Region::kComment || each.IsLiveCode();
                             });
    const bool has_prose = std::ranges::any_of(line_.pieces, IsRunningText);
    heading_ =
        has_prose || is_document
            ? HeadingIn(text_,
                        {is_document ? line_.span.begin : running_text_.begin, line_.span.end},
                        type_)
            : std::nullopt;
    has_fixed_width_ = HasFixedWidth(text_, line_.span, type_);
    const auto goes_on = [&](const LexedLine& other, bool is_before) {
      if (heading_ || other.pieces.empty()) return std::string_view();
      const Span span = other.RunningText();
      const Piece& edge = is_before ? other.pieces.back() : other.pieces.front();
      // In plain text, a line with a comment's marker does not go on in one without.
      const bool is_alike =
          (At(text_, other.span.begin) == '#') == (At(text_, line_.span.begin) == '#');
      return IsRunningText(edge) && is_alike ? span.In(text_) : std::string_view();
    };
    previous_text_ = goes_on(previous_, true);
    next_text_ = goes_on(next_, false);
  }

  [[nodiscard]] const Piece* PieceAt(std::size_t offset) const {
    const auto piece = std::ranges::upper_bound(line_.pieces, offset, {},
                                                [](const Piece& each) { return each.span.end; });
    return piece != line_.pieces.end() && piece->span.begin <= offset ? &*piece : nullptr;
  }

  bool IsSkipped(const Piece& piece, std::size_t offset) {
    if (std::exchange(analysed_, &piece) != &piece) {
      Piece in_line = piece;
      in_line.span = InLine(piece.span);
      syntax::FindNonLanguage(line_.span.In(text_), in_line, skipped_);
    }
    offset -= line_.span.begin;
    const auto next = std::ranges::upper_bound(skipped_, offset, {}, &Span::end);
    return next != skipped_.end() && next->begin <= offset;
  }

  [[nodiscard]] Span InLine(Span span) const {
    return {span.begin - line_.span.begin, span.end - line_.span.begin};
  }

  void Describe(Place& place) {
    NoteNames(text_, place);
    place.has_fixed_width = has_fixed_width_;
    const Piece* piece = PieceAt(place.span.begin);
    const bool is_skipped = piece != nullptr && IsSkipped(*piece, place.span.begin);
    const bool is_live = piece != nullptr && piece->IsLiveCode();
    if (const std::optional<Anchor> anchor = AnchorAround(text_, place.span); anchor && !is_live) {
      place.role = Role::kAnchor;
      place.title = anchor->fragment.In(text_);
      place.linked_file = anchor->file.In(text_);
    } else if (piece != nullptr && piece->region == Region::kString) {
      DescribeInString(*piece, is_skipped, place);
    } else if ((piece == nullptr || is_skipped) && IsInAddress(text_, place)) {
      place.role = Role::kAddress;
    } else if (is_live) {
      place.role = Role::kCode;
      place.binding = bindings_.BindingOf(line_.span, place.name_span);
    } else {
      DescribeInDocument(piece, is_skipped, place);
    }
    if (piece == nullptr && HasOwnCrossReferences(type_) && place.role != Role::kAnchor)
      DescribeInCrossReference(place);
  }

  // Any markup may be a link's target. Its name is all of it, so `<sec:word>` is not `word`.
  void DescribeInCrossReference(Place& place) const {
    place.may_name_heading = type_.family != Family::kTypst;
    const auto next = std::ranges::upper_bound(line_.pieces, place.span.begin, {},
                                               [](const Piece& each) { return each.span.end; });
    const Span markup{next == line_.pieces.begin() ? line_.span.begin : next[-1].span.end,
                      next == line_.pieces.end() ? line_.span.end : next->span.begin};
    if (markup.size() <= syntax::kIdentifierReach) place.joined_name = markup.In(text_);
  }

  Company NoteCompany(Span passage, bool may_wrap, Place& place) const {
    Company company =
        CompanyIn({Span{std::min(passage.begin, place.span.begin), place.span.begin}.In(text_),
                   Span{place.span.end, std::max(passage.end, place.span.end)}.In(text_),
                   may_wrap ? previous_text_ : "", may_wrap ? next_text_ : ""},
                  rulebook_.judge().languages());
    place.before = std::move(company.before);
    place.after = std::move(company.after);
    return company;
  }

  [[nodiscard]] bool IsNamed(const Place& place) const {
    return place.name_span != place.span ||
           IsMentionOfName(line_.span.In(text_), InLine(place.span));
  }

  void DescribeInString(const Piece& piece, bool is_skipped, Place& place) const {
    const std::string_view line = line_.span.In(text_);
    if (IsPlaceholder(text_, place.name_span)) {
      place.role = Role::kCode;
      return;
    }
    const Company company = NoteCompany(piece.span, /*may_wrap=*/false, place);
    const bool follows_escape = IsOneOf(At(text_, place.span.begin - 2), "\\%");
    const bool is_word = place.name_span == place.span && !is_skipped &&
                         (follows_escape || !IsMentionOfName(line, InLine(place.span)));
    if (is_word && IsMessage(text_, piece.span, company)) {
      place.role = Role::kMessage;
      if (MayBeCutOff(text_, piece.span, place.span)) {
        place.obstacle = "the word may go on in another string";
      } else if (IsQuotedAlone(line, InLine(place.span))) {
        place.obstacle = "quoted, perhaps on purpose";
      } else if (!ReadsAsSentence(piece.span.In(text_), company)) {
        place.doubt = "the string may be a command or a list of names";
      } else if (MayBeCompared(text_, piece.span)) {
        place.doubt = "the string may have to match text elsewhere";
      } else if (MayBeTestInput(source_.path, line)) {
        place.doubt = "a test's string, perhaps misspelt on purpose";
      }
    } else if (IsInAddress(text_, place)) {
      place.role = Role::kAddress;
    } else {
      place.role = Role::kKey;
      place.is_partial = place.is_partial || MayBeCutOff(text_, piece.span, place.name_span);
      if (!syntax::IsProgram(type_) || IndexesData(text_, piece.span))
        place.obstacle = "a key or a value of data that other programs may use";
    }
  }

  // In a comment, in prose, in a sample of code, or in the markup between them.
  void DescribeInDocument(const Piece* piece, bool is_skipped, Place& place) {
    if (heading_ && heading_->begin <= place.span.begin &&
        (piece != nullptr || At(text_, place.span.end) == '`')) {
      place.is_in_heading = true;
      place.title = heading_->In(text_);
    }
    const bool is_sample = piece != nullptr && piece->region == Region::kCode;
    if (piece != nullptr && piece->region == Region::kProse &&
        (type_.family == Family::kMarkdown || HasOwnCrossReferences(type_)))
      DropEmphasis(text_, piece->span, place);
    const std::optional<LinkText> link = LinkTextAround(text_, place.span, type_);
    if (link && DescribeInLink(*link, is_sample, place)) return;
    if (piece == nullptr) {
      place.role = Role::kMarkup;
      return;
    }
    const Company company = NoteCompany(is_sample ? piece->span : running_text_, !is_sample, place);
    const std::string_view why_for_tools = tools_.WhyForTools(piece->region);
    if (is_skipped || IsNamed(place) || IsDocumentationLink(link, *piece, place)) {
      place.role = Role::kMention;
    } else if (is_sample || !why_for_tools.empty()) {
      const bool is_phrase = company.IsSentence() &&
                             (company.function_words > 0 || !is_sample || company.known_words >= 3);
      place.role = is_phrase ? Role::kOutput : Role::kMention;
      place.doubt = is_sample ? "in a sample of code or of output" : why_for_tools;
      if (!is_sample && company.function_words == 0) place.role = Role::kMention;
    } else {
      DescribeInProse(company, place);
    }
    if (type_.family == Family::kUnknown) TakeForCode(company, place);
  }

  // Returns whether the role is settled.
  bool DescribeInLink(const LinkText& link, bool is_sample, Place& place) const {
    // Brackets in a sample of code are subscripts.
    const bool is_bracketed = At(text_, link.span.begin - 1) == '[';
    if (is_sample && is_bracketed && link.span.In(text_).find('`') == std::string_view::npos)
      return false;
    if (!place.is_in_heading)
      (link.kind == LinkText::Kind::kShown ? place.link_text : place.title) = link.span.In(text_);
    if (link.kind == LinkText::Kind::kShown || link.kind == LinkText::Kind::kMayBeName)
      return false;
    // A label that is a name changes with the name, or not at all.
    const bool is_name = link.span.In(text_).find('`') != std::string_view::npos ||
                         (place.name_span != place.span && !place.name.ends_with('_') &&
                          !place.name.starts_with('_'));
    place.role = is_name && link.kind == LinkText::Kind::kName && is_bracketed ? Role::kMention
                                                                               : Role::kLabel;
    place.doubt = "the label of a link";
    if (link.kind == LinkText::Kind::kElsewhere)
      place.obstacle = "a link to a page or a label elsewhere";
    return true;
  }

  // In the comments of Go, Rust and Kotlin, `[Name]` is a link to that name.
  [[nodiscard]] static bool IsDocumentationLink(const std::optional<LinkText>& link,
                                                const Piece& piece, const Place& place) {
    return link && link->kind == LinkText::Kind::kMayBeName && link->span == place.span &&
           piece.region == Region::kComment;
  }

  void DescribeInProse(const Company& company, Place& place) const {
    place.role = Role::kProse;
    if (company.IsForeign()) {
      place.doubt = "the text may be in another language";
    } else if (!company.IsSentence() && !place.is_in_heading) {
      place.doubt = "not in a sentence";
    } else if (company.lower_case_words == 0 && !place.is_in_heading &&
               base::ascii::IsUpper(text_[place.span.begin])) {
      place.doubt = "among capitalised words, perhaps as a name";
    }
    // An entry of a glossary, or a heading in a markup that we do not know, is linked to by its
    // whole line.
    if ((type_.family == Family::kRestructuredText || type_.family == Family::kUnknown) &&
        place.link_text.empty() && running_text_.size() <= syntax::kIdentifierReach)
      place.link_text = running_text_.In(text_);
    if (IsQuotedAlone(line_.span.In(text_), InLine(place.span))) {
      place.obstacle = "quoted, perhaps on purpose";
    } else if (IsInLicenceNotice(text_, place.span)) {
      place.obstacle = "in a licence notice";
    } else if (type_.family == Family::kText && IsOneToken(line_) &&
               (IsOneToken(previous_) || IsOneToken(next_)) && !company.IsSentence()) {
      place.obstacle = "an entry of a list, which a program may read";
    }
  }

  [[nodiscard]] bool IsOneToken(const LexedLine& line) const {
    const std::string_view content = line.span.In(text_).substr(0, syntax::kIdentifierReach);
    return !content.empty() && std::ranges::none_of(content, base::ascii::IsBlank);
  }

  // Where no lexer knows the type, a sentence may be a string and anything else may be code.
  void TakeForCode(const Company& company, Place& place) {
    if (place.role == Role::kProse && place.doubt.empty() && company.function_words > 0) {
      place.role = Role::kMessage;
    } else if (place.role == Role::kProse || place.role == Role::kMention) {
      place.role = Role::kCode;
      place.doubt = {};
      place.binding = bindings_.BindingOf(line_.span, place.name_span);
    }
  }

  const PlacedText& source_;
  const Rulebook& rulebook_;
  const std::string plain_text_;
  // The text as it is read for all but lexing. In roff, its escapes would pass for parts of names.
  const std::string_view text_;
  const syntax::FileType& type_;
  ToolTextReader tools_;
  syntax::BindingReader bindings_;
  syntax::LexState state_;
  std::size_t offset_ = 0;  // Of the line after `next_`.

  LexedLine previous_;
  LexedLine line_;
  LexedLine next_;

  // Of `line_`.
  Span running_text_;
  std::string_view previous_text_;
  std::string_view next_text_;
  std::optional<Span> heading_;
  bool has_fixed_width_ = false;
  const Piece* analysed_ = nullptr;  // The piece of which `skipped_` is.
  std::vector<Span> skipped_;
};

}  // namespace

std::vector<Place> ReadPlaces(const PlacedText& source, std::span<const FoundWord> words) {
  if (words.empty()) return {};
  const std::vector<Directive> directives = DirectivesIn(source.text, source.type);
  const std::shared_ptr<const Rulebook> rulebook =
      Rulebook::Shared(source.settings, LocalRules::From(directives));
  const auto read = [&](const PlacedText& text, std::span<const FoundWord> in_text) {
    // The old lines of a patch must match the patched file, so they are text here, and not markup.
    const syntax::FileType& type =
        text.type.family == Family::kPatch ? syntax::AllFileTypes().front() : text.type;
    const PlacedText as_read{text.text, type, text.path, text.settings};
    return PlaceReader(as_read, *rulebook).Read(in_text);
  };
  std::vector<Place> places = source.type.family == Family::kNotebook
                                  ? PlacesInNotebook(source, words, read)
                                  : read(source, words);
  std::vector<absl::Status> problems;
  Exemptions exemptions(source.text, source.type, directives, rulebook->settings(), problems);
  for (Place& place : places) {
    if (!exemptions.WhyExempt(place.span).empty() || !problems.empty())
      place.obstacle = "a directive or a pattern of the settings exempts it";
  }
  return places;
}

}  // namespace nearmiss::spelling
