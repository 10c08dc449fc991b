#pragma once
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "server/engine/edits/fixing.h"

namespace nearmiss::engine {

// All the reports on one word.
struct Question {
  // The place to show, which is the first.
  const EditableText* text = nullptr;
  spelling::Report report = {};
  // What taking the first suggestion would do.
  std::size_t changing_places = 0;
  std::size_t changing_files = 0;
  std::size_t places_left = 0;
  std::string why_left = {};  // For the first of those.
};

struct Answer {
  enum class Kind : std::uint8_t { kSkip, kReplace, kAccept };

  Kind kind = Kind::kSkip;
  std::string replacement = {};  // For the place that was shown. The others keep their case.
};

struct ReviewSummary {
  struct Left {
    const EditableText* text;
    spelling::Report report;
    std::string why;
  };

  FixSummary fixed = {};
  std::size_t added_count = 0;
  std::vector<Left> left = {};  // Reports that stay although a correction was chosen.
  bool are_reports_left = false;
};

// Lets a person decide once for each reported word. Nothing is written before Finish.
class Review {
 public:
  // Checks the files. The check must outlive the review.
  explicit Review(FileCheck& check);

  // In the order of their first reports.
  [[nodiscard]] std::span<const Question> questions() const { return questions_; }

  // Takes the answers to the first questions, and skips the rest.
  ReviewSummary Finish(std::span<const Answer> answers);

 private:
  struct Reported {
    const EditableText* text;
    spelling::Report report;
  };

  void AddWishes(std::size_t question, const std::string& replacement,
                 std::vector<Wish>& wishes) const;
  void Foresee();

  FileCheck& check_;
  TextStore texts_;
  std::vector<Question> questions_;
  std::vector<std::vector<Reported>> reports_;  // By question.
};

}  // namespace nearmiss::engine
