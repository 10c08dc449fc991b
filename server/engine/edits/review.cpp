#include "server/engine/edits/review.h"

#include <map>
#include <set>

#include "core/text/normalize.h"
#include "dictionaries/ranking.h"

namespace nearmiss::engine {
namespace {

// An entry in lower case accepts the word in any case.
std::vector<std::string> FewestEntries(const std::set<std::string>& entries) {
  std::vector<std::string> needed;
  for (const std::string& entry : entries) {
    if (const std::string key = NormalKey(entry); entry == key || !entries.contains(key))
      needed.push_back(entry);
  }
  return needed;
}

}  // namespace

Review::Review(FileCheck& check) : check_(check), texts_(check.project(), ScopeOf(check)) {
  RemoveLeftoversOfFixes(check);
  std::map<std::string, std::size_t> numbers;
  std::set<const EditableText*> seen;
  check.ForEachFile([&](const CheckedFile& file) {
    const EditableText& text = texts_.Add(file);
    if (!seen.insert(&text).second) return true;
    for (const spelling::Report& report : file.reports) {
      const std::size_t number =
          report.IsOfItsPlaceAlone()
              ? questions_.size()
              : numbers.try_emplace(NormalKey(report.span.In(file.text)), questions_.size())
                    .first->second;
      if (number == questions_.size()) {
        questions_.push_back({&text, report});
        reports_.emplace_back();
      }
      reports_[number].push_back({&text, report});
    }
    return true;
  });
  Foresee();
}

void Review::AddWishes(std::size_t question, const std::string& replacement,
                       std::vector<Wish>& wishes) const {
  const auto word_of = [](const Reported& each) {
    return each.report.span.In(*each.text->document.text);
  };
  const Reported& shown = reports_[question].front();
  const std::string right = spelling::WithoutCaseOf(word_of(shown), replacement);
  for (const Reported& each : reports_[question]) {
    const bool is_shown = &each == &shown;
    wishes.push_back({each.text, each.report.span,
                      is_shown ? replacement : dictionaries::InCaseOf(word_of(each), right),
                      is_shown ? Consent::kSeen : Consent::kChosen});
  }
}

void Review::Foresee() {
  EditRequest request{kNamesAndStrings};
  std::vector<std::size_t> asked;  // The question of each wish.
  for (std::size_t i = 0; i < questions_.size(); ++i) {
    const std::vector<std::string>& suggestions = questions_[i].report.suggestions;
    if (!suggestions.empty()) AddWishes(i, suggestions.front(), request.wishes);
    asked.resize(request.wishes.size(), i);
  }
  const EditPlan plan = PlanEdits(texts_, request);
  for (std::size_t i = 0; i < plan.outcomes.size(); ++i) {
    Question& question = questions_[asked[i]];
    const std::string& why_left = plan.outcomes[i].why_left;
    if (!why_left.empty() && question.places_left++ == 0) question.why_left = why_left;
  }
  std::map<std::string, Question*> by_word;
  for (Question& question : questions_) {
    if (!question.report.IsOfItsPlaceAlone()) {
      by_word[NormalKey(question.report.span.In(*question.text->document.text))] = &question;
    } else if (question.places_left == 0 && !question.report.suggestions.empty()) {
      question.changing_places = question.changing_files = 1;
    }
  }
  for (const PlannedFile& file : plan.files) {
    std::set<Question*> in_file;
    for (const spelling::Fix& fix : file.fixes) {
      const std::string word = NormalKey(fix.span.In(*file.text->document.text));
      const auto question = by_word.contains(word) ? by_word.find(word) : by_word.find(word + "'s");
      if (question == by_word.end()) continue;
      ++question->second->changing_places;
      if (in_file.insert(question->second).second) ++question->second->changing_files;
    }
  }
}

ReviewSummary Review::Finish(std::span<const Answer> answers) {
  ReviewSummary summary{.are_reports_left = answers.size() < questions_.size()};
  EditRequest request{kNamesAndStrings};
  std::vector<const Reported*> wished;
  std::map<std::string, std::set<std::string>> accepted_by_root;
  for (std::size_t i = 0; i < answers.size(); ++i) {
    const Answer::Kind kind = answers[i].kind;
    if (kind == Answer::Kind::kReplace) AddWishes(i, answers[i].replacement, request.wishes);
    for (const Reported& each : reports_[i]) {
      if (kind == Answer::Kind::kReplace) wished.push_back(&each);
      if (kind == Answer::Kind::kAccept)
        accepted_by_root[each.text->input.root].insert(
            spelling::ListEntryFor(each.report.span.In(*each.text->document.text)));
    }
    summary.are_reports_left = summary.are_reports_left || kind == Answer::Kind::kSkip;
  }

  const EditPlan plan = PlanEdits(texts_, request);
  for (std::size_t i = 0; i < plan.outcomes.size(); ++i) {
    if (!plan.outcomes[i].why_left.empty())
      summary.left.push_back({wished[i]->text, wished[i]->report, plan.outcomes[i].why_left});
  }
  WriteResult result = WritePlan(plan);
  for (const PlannedFile* file : result.written) summary.fixed.fix_count += file->fixes.size();
  summary.fixed.file_count = result.written.size();
  summary.fixed.refusals = std::move(result.refusals);
  for (const auto& [root, words] : accepted_by_root)
    summary.added_count += AcceptWords(check_, root, FewestEntries(words));
  summary.are_reports_left =
      summary.are_reports_left || !summary.left.empty() || !summary.fixed.refusals.empty();
  return summary;
}

}  // namespace nearmiss::engine
