#include "server/spelling/checker.h"

#include <array>
#include <map>
#include <mutex>

#include "absl/container/flat_hash_map.h"
#include "absl/hash/hash.h"
#include "core/text/strings.h"
#include "server/spelling/exemptions.h"
#include "server/spelling/risk.h"
#include "server/spelling/rulebook.h"

namespace nearmiss {
namespace {

// A map that threads fill as they go. Two may work out the same value at once.
template <typename Value>
class SharedAnswers {
 public:
  template <typename Compute>
  Value Get(std::string_view text, Compute compute) {
    const absl::string_view key = AbslView(text);
    // The map uses the low bits of the same hash.
    Shard& shard = shards_[(absl::Hash<absl::string_view>()(key) >> 24) % shards_.size()];
    {
      const std::lock_guard lock(shard.mutex);
      if (const auto found = shard.values.find(key); found != shard.values.end())
        return found->second;
    }
    Value value = compute();
    const std::lock_guard lock(shard.mutex);
    shard.values.emplace(key, value);
    return value;
  }

 private:
  struct Shard {
    std::mutex mutex;
    absl::flat_hash_map<std::string, Value> values;
  };

  std::array<Shard, 32> shards_;
};

// One rulebook, and all that has been worked out under it. Thread-safe.
class Examiner final : public JudgeMemo {
 public:
  Examiner(const Settings& settings, const LocalRules& local, const Vocabulary& vocabulary)
      : rulebook_(settings, local), vocabulary_(vocabulary) {}

  [[nodiscard]] const Rulebook& rulebook() const { return rulebook_; }

  Evidence Study(std::string_view word) override {
    return evidence_.Get(word, [&] { return rulebook_.judge().Study(word, vocabulary_); });
  }

  Corrections Correct(std::string_view text, bool in_name) override {
    return corrections_[in_name ? 1 : 0].Get(
        text, [&] { return rulebook_.judge().Correct(text, in_name, vocabulary_); });
  }

  Findings Sift(std::string_view text, const FileType& type, const std::stop_token& stop) {
    // The counts are fixed, so jargon can go with the correct words.
    const auto matters = [this](std::string_view word) {
      return rulebook_.MayBeForbidden(word) ||
             (!rulebook_.judge().IsAlwaysCorrect(word) && !rulebook_.IsQuiet(Study(word)));
    };
    SuspectFinder finder = TakeFinder();
    LexState state;
    Findings findings = finder.Find(text, type, rulebook_.settings().scope, state, matters, stop);
    const std::lock_guard lock(mutex_);
    idle_finders_.push_back(std::move(finder));
    return findings;
  }

 private:
  SuspectFinder TakeFinder() {
    const std::lock_guard lock(mutex_);
    if (idle_finders_.empty()) return {};
    SuspectFinder finder = std::move(idle_finders_.back());
    idle_finders_.pop_back();
    return finder;
  }

  const Rulebook rulebook_;
  const Vocabulary& vocabulary_;
  SharedAnswers<Evidence> evidence_;
  std::array<SharedAnswers<Corrections>, 2> corrections_;
  std::mutex mutex_;
  std::vector<SuspectFinder> idle_finders_;
};

}  // namespace

class Checker::State {
 public:
  State(std::shared_ptr<const Settings> settings, const Vocabulary& vocabulary)
      : settings_(std::move(settings)), vocabulary_(vocabulary) {}

  std::shared_ptr<Examiner> ExaminerFor(const LocalRules& local) {
    constexpr std::size_t kMostKept = 16;
    const std::lock_guard lock(mutex_);
    if (const auto found = examiners_.find(local); found != examiners_.end()) return found->second;
    auto examiner = std::make_shared<Examiner>(*settings_, local, vocabulary_);
    if (examiners_.size() < kMostKept) examiners_.emplace(local, examiner);
    return examiner;
  }

 private:
  const std::shared_ptr<const Settings> settings_;
  const Vocabulary& vocabulary_;
  std::mutex mutex_;
  std::map<LocalRules, std::shared_ptr<Examiner>> examiners_;
};

Checker::Checker(std::shared_ptr<const Settings> settings, const Vocabulary& vocabulary)
    : state_(std::make_unique<State>(std::move(settings), vocabulary)) {}

Checker::~Checker() = default;

CheckResult Checker::Check(std::string_view text, const FileType& type,
                           const std::stop_token& stop) const {
  std::shared_ptr<Examiner> examiner = state_->ExaminerFor({});
  Findings findings = examiner->Sift(text, type, stop);
  if (const LocalRules local = LocalRules::From(findings.directives); local != LocalRules{}) {
    examiner = state_->ExaminerFor(local);
    findings = examiner->Sift(text, type, stop);
  }
  const Rulebook& rulebook = examiner->rulebook();
  CheckResult result;
  result.problems.assign(rulebook.problems().begin(), rulebook.problems().end());
  for (const Suspect& suspect : findings.suspects) {
    if (stop.stop_requested()) break;
    if (std::optional<Report> report = rulebook.Assess(text, suspect, type, *examiner)) {
      result.reports.push_back(*std::move(report));
    }
  }
  RemoveExempt(text, findings.directives, rulebook.settings(), result.reports, result.problems);
  MarkLayoutRisks(text, type, result.reports);
  result.is_cancelled = stop.stop_requested();
  return result;
}

}  // namespace nearmiss
