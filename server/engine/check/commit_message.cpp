#include "server/engine/check/commit_message.h"

#include <algorithm>
#include <initializer_list>
#include <optional>
#include <set>
#include <utility>

#include "core/text/lines.h"
#include "core/text/normalize.h"
#include "core/text/words.h"
#include "server/base/ascii.h"
#include "server/base/git/config.h"
#include "server/base/git/git_folder.h"
#include "server/base/paths/paths.h"
#include "server/syntax/types/file_type.h"

namespace nearmiss::engine {
namespace {

// How far from a word, in bytes, its quotes and its correction are looked for.
constexpr std::size_t kMentionReach = 80;
constexpr std::string_view kScissors = " ------------------------ >8 ------------------------";

// The lines that git will drop. It drops none from a message given with -m, such as "#12 Fix it",
// so without its template in sight only what looks like a comment is taken for one.
class GitComments {
 public:
  GitComments(std::string_view text, const std::string& root) {
    if (!root.empty()) {
      const base::GitConfig config(root);
      prefix_ = config.Value("core.commentstring")
                    .value_or(config.Value("core.commentchar").value_or(prefix_));
    }
    const bool is_automatic = prefix_ == "auto";
    if (is_automatic || prefix_.empty()) prefix_ = "#";
    // The template has a line with the prefix alone, or the scissors.
    ForEachLine(text, [&](Span span) {
      std::string_view line = span.In(text);
      if (span.begin >= end_) return;
      if (line.ends_with(kScissors)) {
        line.remove_suffix(kScissors.size());
        end_ = span.begin;
      }
      if (is_automatic && line.size() == 1 && base::ascii::IsOneOf(line[0], "#;@!$%^&|:"))
        prefix_ = line;
      has_template_ = has_template_ || line == prefix_;
    });
  }

  [[nodiscard]] bool Includes(std::string_view line) const {
    return line.starts_with(prefix_) &&
           (has_template_ || base::ascii::IsBlank(base::ascii::At(line, prefix_.size())));
  }

  // The text without them, and without the patch below the scissors.
  [[nodiscard]] std::string MessageIn(std::string_view text) const {
    std::string message;
    ForEachLine(text.substr(0, end_), [&](Span line) {
      if (!Includes(line.In(text))) message.append(line.In(text)).push_back('\n');
    });
    return message;
  }

 private:
  std::string prefix_ = "#";
  bool has_template_ = false;
  std::size_t end_ = std::string_view::npos;
};

// The normal forms of the words, each between spaces.
std::string SpacedKeys(std::string_view text) {
  std::string keys = " ";
  for (WordSplitter words(text); const std::optional<Word> word = words.Next();)
    keys += NormalKey(word->span.In(text)) + ' ';
  return keys;
}

bool HasAnyOf(std::string_view text, std::initializer_list<std::string_view> parts) {
  return std::ranges::any_of(
      parts, [&](std::string_view part) { return text.find(part) != std::string_view::npos; });
}

bool HasCorrection(std::string_view spaced_keys, const spelling::Report& report) {
  return std::ranges::any_of(report.suggestions, [&](const std::string& suggestion) {
    return HasAnyOf(spaced_keys, {SpacedKeys(suggestion)});
  });
}

// `before` and `after` are the text on each side of a word.
bool IsBetweenQuotes(std::string_view before, std::string_view after) {
  constexpr std::string_view kQuotes[][2] = {{"\"", "\""}, {"'", "'"}, {"`", "`"},
                                             {"“", "”"},   {"‘", "’"}, {"«", "»"}};
  return std::ranges::any_of(kQuotes, [&](const auto& quotes) {
    const std::size_t open = before.rfind(quotes[0]);
    // An apostrophe or a closing quote follows a letter.
    return open != std::string_view::npos &&
           !base::ascii::IsAlnum(base::ascii::At(before, open - 1)) &&
           !base::ascii::IsBlank(base::ascii::At(before, open + quotes[0].size())) &&
           HasAnyOf(after, {quotes[1]});
  });
}

class MessageReader {
 public:
  MessageReader(std::string_view message, std::set<std::string> reported_keys)
      : keys_(SpacedKeys(message)),
        reported_keys_(std::move(reported_keys)),
        is_about_spelling_(
            HasAnyOf(keys_, {" typo ", " typos ", " spell", " misspell", " misspelt ", " mistyped ",
                             " grammar ", " wording "})) {}

  // Whether the message speaks of the word rather than uses it.
  [[nodiscard]] bool Mentions(const spelling::Report& report, std::string_view before,
                              std::string_view after) const {
    if (is_about_spelling_ && HasCorrection(keys_, report)) return true;
    if (IsBetweenQuotes(before, after))
      return is_about_spelling_ || IsQuotedAlone(before, after) ||
             IsCorrected(report, before, after);
    return IsCalledATypo(before, after) || IsCorrected(report, before, after);
  }

 private:
  // "Fix typos: recieve and mesage", "Fix typo recieve in the manual", "Fix the recieve typo".
  [[nodiscard]] bool IsCalledATypo(std::string_view before, std::string_view after) const {
    // The rest of an identifier goes with the word.
    before =
        before.substr(0, base::ascii::SkipBackWhile(before, before.size(), base::ascii::IsName));
    after.remove_prefix(base::ascii::SkipWhile(after, 0, base::ascii::IsName));
    const std::string keys_before = KeysBesideList(before);
    const std::string keys_after = KeysBesideList(after);
    const auto follows = [&](std::initializer_list<std::string_view> ends) {
      return std::ranges::any_of(ends, [&](auto end) { return keys_before.ends_with(end); });
    };
    if (keys_after.starts_with(" typo ") || keys_after.starts_with(" typos ")) return true;
    if (keys_after == " " && follows({" typo in ", " typos in "})) return true;
    return (keys_after == " " || keys_after.starts_with(" in ")) &&
           follows({" typo ", " typos ", " spelling ", " spelling of ", " misspelling ",
                    " misspelling of ", " misspelled ", " misspelt ", " misspelled word ",
                    " misspelt word "});
  }

  // As SpacedKeys, without what a list of typos is made of: reported words and "and".
  [[nodiscard]] std::string KeysBesideList(std::string_view text) const {
    std::string keys = " ";
    for (WordSplitter words(text); const std::optional<Word> word = words.Next();) {
      const std::string key = NormalKey(word->span.In(text));
      if (key != "and" && !reported_keys_.contains(key)) keys += key + ' ';
    }
    return keys;
  }

  static bool IsQuotedAlone(std::string_view before, std::string_view after) {
    return IsBetweenQuotes(before.substr(before.rfind(' ') + 1), after.substr(0, after.find(' ')));
  }

  // "recieve -> receive", "Rename recieve_all to receive_all", "receive, not recieve".
  static bool IsCorrected(const spelling::Report& report, std::string_view before,
                          std::string_view after) {
    const std::string keys_before = SpacedKeys(before);
    const std::string keys_after = SpacedKeys(after);
    const bool is_joined = HasAnyOf(after, {"->", "=>", " > ", "→"}) ||
                           HasAnyOf(keys_after, {" to ", " with ", " now ", " be "});
    return (is_joined && HasCorrection(keys_after, report)) ||
           (HasAnyOf(keys_before, {" not ", " instead ", " was "}) &&
            HasCorrection(keys_before, report));
  }

  const std::string keys_;
  const std::set<std::string> reported_keys_;
  const bool is_about_spelling_;
};

// Git makes these subjects from that of an older commit.
bool RepeatsOldSubject(std::string_view line) {
  return line.starts_with("Revert \"") || line.starts_with("Reapply \"") ||
         line.starts_with("fixup! ") || line.starts_with("squash! ") || line.starts_with("amend! ");
}

}  // namespace

bool IsCommitMessageName(std::string_view path) {
  // The first test is for speed: every file that is checked comes here.
  return path.ends_with("MSG") &&
         syntax::DetectFileType(path, "").family == syntax::Family::kCommitMessage;
}

std::string PathInCheckout(const std::string& path) {
  if (!IsCommitMessageName(path)) return path;
  const std::string absolute = base::AbsolutePath(path);
  const std::optional<std::string> root =
      base::CheckoutOfGitFolder(std::string(base::ParentPath(absolute)));
  return root ? base::JoinPath(*root, base::FileName(absolute)) : path;
}

void KeepOwnTyposOfMessage(std::string_view text, const std::string& root,
                           std::vector<spelling::Report>& reports) {
  if (reports.empty()) return;
  const GitComments comments(text, root);
  std::set<std::string> reported_keys;
  for (const spelling::Report& report : reports)
    reported_keys.insert(NormalKey(report.span.In(text)));
  const MessageReader reader(comments.MessageIn(text), std::move(reported_keys));
  Span line;
  std::erase_if(reports, [&](const spelling::Report& report) {
    const Span word = report.span;
    if (word.begin >= line.end) line = LineAround(text, word.begin);
    const Span before{word.begin - std::min(word.begin - line.begin, kMentionReach), word.begin};
    const Span after{word.end, std::clamp(line.end, word.end, word.end + kMentionReach)};
    return comments.Includes(line.In(text)) || RepeatsOldSubject(line.In(text)) ||
           reader.Mentions(report, before.In(text), after.In(text));
  });
}

}  // namespace nearmiss::engine
