#pragma once
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace nearmiss::spelling {

// One reason for a verdict.
struct Reason {
  std::string text;  // For people: "an easy slip for 'receive'".
  // What it adds to the log-odds of a typo. None if it is a rule, or a fact that is not weighed.
  std::optional<float> weight = {};
  std::string_view signal = {};  // The fixed name of a weighed one: "slip", "workspace".
};

// Given to the functions that judge a word, it gathers their reasons as they decide.
struct Trace {
  std::vector<Reason> reasons;
};

// Notes the reason that settles a verdict, ahead of the others. `trace` may be null.
template <typename MakeText>
void NoteDecision(Trace* trace, MakeText make_text) {
  if (trace != nullptr) trace->reasons.insert(trace->reasons.begin(), {std::string(make_text())});
}

}  // namespace nearmiss::spelling
