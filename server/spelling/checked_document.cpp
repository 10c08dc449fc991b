#include "server/spelling/checked_document.h"

#include <algorithm>
#include <bit>
#include <bitset>
#include <optional>

#include "absl/container/flat_hash_map.h"
#include "core/text/lines.h"
#include "core/text/normalize.h"
#include "core/text/words.h"
#include "server/spelling/exemptions.h"
#include "server/spelling/risk.h"
#include "server/spelling/text_change.h"
#include "server/spelling/tracking_memo.h"
#include "server/workspace/document_words.h"

namespace nearmiss {
namespace {

constexpr std::size_t kBlockBytes = 2048;
// After a larger change it is cheaper to judge every word again than to find which to judge.
constexpr std::size_t kLargestTrackedChange = 16 * 1024;

// Whole lines, and what is known about them. Offsets count from their start, so an edit elsewhere
// does not touch them.
struct Block {
  std::size_t size = 0;
  std::optional<LexState> entry = {};  // From which `findings` were read.
  LexState exit = {};
  Findings findings = {};
  std::vector<std::uint16_t> fingerprints = {};  // Of the texts that the memo was asked about.
  std::optional<std::vector<Report>> reports = {};
};

std::uint16_t Fingerprint(std::string_view word) {
  return static_cast<std::uint16_t>(std::hash<std::string_view>()(word));
}

// Notes in a block what is asked on its behalf.
class BlockMemo final : public JudgeMemo {
 public:
  BlockMemo(JudgeMemo& memo, Block& block) : memo_(memo), block_(block) {}

  Evidence Study(std::string_view word) override {
    block_.fingerprints.push_back(Fingerprint(word));
    return memo_.Study(word);
  }
  Corrections Correct(std::string_view text, bool in_name) override {
    block_.fingerprints.push_back(Fingerprint(text));
    return memo_.Correct(text, in_name);
  }

 private:
  JudgeMemo& memo_;
  Block& block_;
};

std::vector<Block> CutIntoBlocks(std::string_view text) {
  std::vector<Block> blocks;
  for (std::size_t begin = 0; begin < text.size(); begin += blocks.back().size) {
    // The last block takes a short rest with it, so that edits do not breed small ones.
    const bool is_last = text.size() - begin < 2 * kBlockBytes;
    const std::size_t end =
        is_last ? text.size() : SkipLineEnd(text, FindLineEnd(text, begin + kBlockBytes));
    blocks.push_back({end - begin});
  }
  return blocks;
}

Span Shifted(Span span, std::size_t offset) { return {span.begin + offset, span.end + offset}; }

}  // namespace

class CheckedDocument::State {
 public:
  State(std::shared_ptr<const std::string> text, const FileType& type,
        std::shared_ptr<const Settings> settings)
      : type_(type), settings_(std::move(settings)), latest_(std::move(text)) {}

  void Edit(std::shared_ptr<const std::string> text) { latest_ = std::move(text); }

  CheckResult Check(std::shared_ptr<const Vocabulary> others, const std::stop_token& stop) {
    if (!rulebook_) UseRules({});
    if (others != others_) UseOthers(std::move(others));
    if (text_ != latest_) CatchUp();
    CheckResult result{.reports = {}, .problems = {}, .is_cancelled = true};
    if (!Sift(stop)) return result;
    const std::vector<Directive> directives = AllDirectives();
    if (LocalRules local = LocalRules::From(directives); local != local_rules_) {
      UseRules(std::move(local));
      if (!Sift(stop)) return result;
    }
    if (!CollectReports(stop, result.reports)) return result;
    result.problems.assign(rulebook_->problems().begin(), rulebook_->problems().end());
    RemoveExempt(*text_, directives, *settings_, result.reports, result.problems);
    MarkLayoutRisks(*text_, type_, result.reports);
    result.is_cancelled = false;
    return result;
  }

  [[nodiscard]] std::vector<std::string> Explain(const Report& report) const {
    if (!rulebook_ || report.span.end > text_->size()) return {};
    return rulebook_->Explain(*text_, report, vocabulary());
  }

 private:
  [[nodiscard]] const Vocabulary& vocabulary() const {
    if (joined_) return *joined_;
    return words_;
  }

  void UseRules(LocalRules local) {
    local_rules_ = std::move(local);
    rulebook_.emplace(*settings_, local_rules_);
    finder_ = {};
    for (Block& block : blocks_) block.entry.reset();
    ForgetVerdicts();
  }

  void UseOthers(std::shared_ptr<const Vocabulary> others) {
    others_ = std::move(others);
    joined_.reset();
    if (others_) joined_.emplace(*others_, words_);
    ForgetVerdicts();
  }

  void ForgetVerdicts() {
    memo_.emplace(*rulebook_, vocabulary());
    for (Block& block : blocks_) block.reports.reset();
  }

  // Brings the counts and the blocks from `text_` to `latest_`.
  void CatchUp() {
    const TextChange change = ChangeBetween(*text_, *latest_);
    const TextChange words = WidenedToWords(change, *text_);
    Recount(words.removed.In(*text_), words.added.In(*latest_));
    ReplaceBlocks(change.removed);
    text_ = latest_;
  }

  void Recount(std::string_view removed, std::string_view added) {
    const bool is_tracked = removed.size() + added.size() <= kLargestTrackedChange;
    absl::flat_hash_map<std::string, WordUsage> before;
    for (const std::string_view part : {removed, added}) {
      WordSplitter splitter(is_tracked ? part : "");
      while (const std::optional<Word> word = splitter.Next()) {
        const std::string key = NormalKey(word->span.In(part));
        before.emplace(key, words_.Usage(key));
      }
    }
    const auto scale = [this] { return std::bit_width(vocabulary().Total().count); };
    const auto old_scale = scale();
    words_.Add(added);
    words_.Remove(removed);
    if (!is_tracked || scale() != old_scale) return ForgetVerdicts();

    std::vector<CountChange> changes;
    for (const auto& [key, old_usage] : before) {
      const WordUsage usage = words_.Usage(key);
      if (usage != old_usage) changes.push_back({key, usage.count == 0 || old_usage.count == 0});
    }
    ForgetReportsOn(memo_->Update(changes));
  }

  void ForgetReportsOn(std::span<const std::string> words) {
    if (words.empty()) return;
    std::bitset<std::size_t{1} << 16> affected;
    for (const std::string& word : words) affected.set(Fingerprint(word));
    for (Block& block : blocks_) {
      if (std::ranges::any_of(block.fingerprints,
                              [&](std::uint16_t each) { return affected[each]; })) {
        block.reports.reset();
      }
    }
  }

  // Replaces the blocks that hold or touch these bytes of `text_` by new ones that are yet to be
  // read. Touching counts, since an edit can join two lines, or a CR and an LF.
  void ReplaceBlocks(Span removed) {
    auto first = blocks_.begin();
    std::size_t begin = 0;
    for (; first != blocks_.end() && begin + first->size < removed.begin; ++first) {
      begin += first->size;
    }
    auto last = first;
    std::size_t end = begin;
    for (; last != blocks_.end() && end <= removed.end; ++last) end += last->size;
    std::vector<Block> fresh =
        CutIntoBlocks(Span{begin, latest_->size() - (text_->size() - end)}.In(*latest_));
    if (fresh.size() == static_cast<std::size_t>(last - first)) {
      std::ranges::move(fresh, first);
    } else {
      blocks_.insert(blocks_.erase(first, last), fresh.begin(), fresh.end());
    }
  }

  // Reads each block that is new or is entered in another state than before. False if stopped.
  bool Sift(const std::stop_token& stop) {
    const auto matters = [this](std::string_view word) {
      return !rulebook_->judge().IsAlwaysCorrect(word) || rulebook_->MayBeForbidden(word);
    };
    LexState state;
    std::size_t offset = 0;
    for (Block& block : blocks_) {
      if (block.entry != state) {
        if (stop.stop_requested()) return false;
        block.entry = block.exit = state;
        block.findings =
            finder_.Find(TextOf(block, offset), type_, settings_->scope, block.exit, matters);
        block.reports.reset();
      }
      state = block.exit;
      offset += block.size;
    }
    return true;
  }

  [[nodiscard]] std::vector<Directive> AllDirectives() const {
    std::vector<Directive> directives;
    std::size_t offset = 0;
    for (const Block& block : blocks_) {
      for (const Directive& directive : block.findings.directives) {
        directives.push_back({directive.kind, Shifted(directive.span, offset), directive.argument});
      }
      offset += block.size;
    }
    return directives;
  }

  // False if stopped.
  bool CollectReports(const std::stop_token& stop, std::vector<Report>& reports) {
    reports.reserve(last_report_count_ + 8);
    std::size_t offset = 0;
    for (Block& block : blocks_) {
      if (!block.reports && !Assess(block, TextOf(block, offset), stop)) return false;
      for (const Report& report : *block.reports) {
        reports.emplace_back(report).span = Shifted(report.span, offset);
      }
      offset += block.size;
    }
    last_report_count_ = reports.size();
    return true;
  }

  bool Assess(Block& block, std::string_view text, const std::stop_token& stop) {
    block.fingerprints.clear();
    BlockMemo memo(*memo_, block);
    std::vector<Report> reports;
    for (const Suspect& suspect : block.findings.suspects) {
      if (stop.stop_requested()) return false;
      if (std::optional<Report> report = rulebook_->Assess(text, suspect, type_, memo)) {
        reports.push_back(*std::move(report));
      }
    }
    block.reports = std::move(reports);
    return true;
  }

  [[nodiscard]] std::string_view TextOf(const Block& block, std::size_t offset) const {
    return std::string_view(*text_).substr(offset, block.size);
  }

  const FileType& type_;
  const std::shared_ptr<const Settings> settings_;

  std::shared_ptr<const std::string> latest_;
  // What the counts and the blocks describe.
  std::shared_ptr<const std::string> text_ = std::make_shared<const std::string>();

  DocumentWords words_;
  std::shared_ptr<const Vocabulary> others_;
  std::optional<JoinedVocabulary> joined_;

  LocalRules local_rules_;
  std::optional<Rulebook> rulebook_;
  std::optional<TrackingMemo> memo_;
  SuspectFinder finder_;
  std::vector<Block> blocks_;
  std::size_t last_report_count_ = 0;
};

CheckedDocument::CheckedDocument(std::shared_ptr<const std::string> text, const FileType& type,
                                 std::shared_ptr<const Settings> settings)
    : state_(std::make_unique<State>(std::move(text), type, std::move(settings))) {}

CheckedDocument::~CheckedDocument() = default;

void CheckedDocument::Edit(std::shared_ptr<const std::string> text) {
  state_->Edit(std::move(text));
}

CheckResult CheckedDocument::Check(std::shared_ptr<const Vocabulary> others,
                                   const std::stop_token& stop) {
  return state_->Check(std::move(others), stop);
}

std::vector<std::string> CheckedDocument::Explain(const Report& report) const {
  return state_->Explain(report);
}

}  // namespace nearmiss
