#include "server/cli/compare/cost_file.h"

#include <algorithm>
#include <map>
#include <set>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/escaping.h"
#include "absl/strings/numbers.h"
#include "core/text/lines.h"
#include "core/text/normalize.h"
#include "core/text/strings.h"

namespace nearmiss::cli {
namespace {

constexpr std::size_t kMaxCostStrings = 1000;
constexpr std::size_t kMaxCostStringLength = 32;
constexpr std::size_t kMaxGapCosts = 100;
constexpr std::string_view kBlanks = " \t";

using Fields = std::vector<std::string>;

// Takes the quoted field off the front of `line`.
absl::StatusOr<std::string> TakeQuoted(std::string_view& line) {
  std::size_t end = 1;
  while (end < line.size() && line[end] != '"') end += line[end] == '\\' ? 2 : 1;
  if (end >= line.size()) return absl::InvalidArgumentError("a quotation mark is not closed");
  std::string field;
  std::string error;
  if (!absl::CUnescape(AbslView(line.substr(1, end - 1)), &field, &error)) {
    return absl::InvalidArgumentError(error);
  }
  line.remove_prefix(end + 1);
  return field;
}

absl::StatusOr<Fields> SplitFields(std::string_view line) {
  for (Fields fields;;) {
    line.remove_prefix(std::min(line.find_first_not_of(kBlanks), line.size()));
    if (line.empty() || line.front() == '#') return fields;
    if (line.front() == '"') {
      absl::StatusOr<std::string> field = TakeQuoted(line);
      if (!field.ok()) return field.status();
      fields.push_back(*std::move(field));
    } else {
      line.remove_prefix(fields.emplace_back(line.substr(0, line.find_first_of(kBlanks))).size());
    }
  }
}

absl::StatusOr<std::vector<Cost>> ParseCosts(std::span<const std::string> fields) {
  std::vector<Cost> costs;
  for (const std::string& field : fields) {
    double number = 0;
    if (!absl::SimpleAtod(field, &number)) {
      return absl::InvalidArgumentError(Concat("'", field, "' is not a number"));
    }
    const absl::StatusOr<Cost> cost = CheckedCost(number);
    if (!cost.ok()) return cost.status();
    costs.push_back(*cost);
  }
  return costs;
}

// The last step of the list goes on for ever.
absl::StatusOr<GapCosts> GapFunction(std::vector<Cost> by_length) {
  if (by_length.size() > kMaxGapCosts) {
    return absl::InvalidArgumentError(Concat("over the limit of ", kMaxGapCosts, " gap costs"));
  }
  if (!std::is_sorted(by_length.begin(), by_length.end())) {
    return absl::InvalidArgumentError(
        "a longer gap costs less than a shorter one; list the whole cost for each length");
  }
  const auto last_step = [&] {
    return by_length.back() - (by_length.size() > 1 ? by_length.end()[-2] : 0);
  };
  const Cost extend = last_step();
  while (by_length.size() > 1 && last_step() == extend) by_length.pop_back();
  return GapCosts{std::move(by_length), extend};
}

class CostFileReader {
 public:
  absl::Status ReadLine(std::string_view line) {
    const absl::StatusOr<Fields> fields = SplitFields(line);
    if (!fields.ok() || fields->empty()) return fields.status();
    const bool has_arrow = fields->size() > 1 && ((*fields)[1] == "->" || (*fields)[1] == "<->");
    return has_arrow ? ReadReplacement(*fields) : ReadSetting(*fields);
  }

  Costs Finish() && {
    std::vector<SubstringEdit> replacements;
    replacements.reserve(replacements_.size());
    for (const auto& [sides, cost] : replacements_) {
      replacements.push_back({sides.first, sides.second, cost});
    }
    if (!replacements.empty()) {
      costs_.replacements = std::make_shared<ReplacementTable>(std::move(replacements));
    }
    return std::move(costs_);
  }

 private:
  absl::Status ReadSetting(const Fields& fields) {
    const std::string& name = fields.front();
    const bool is_gap = name == "gap" || name == "insert" || name == "delete";
    if (!is_gap && name != "substitute" && name != "swap") {
      return absl::InvalidArgumentError(
          "expected 'FROM -> TO COST', 'FROM <-> TO COST', or substitute, swap, gap, insert or "
          "delete and a cost");
    }
    absl::StatusOr<std::vector<Cost>> costs = ParseCosts(std::span(fields).subspan(1));
    if (!costs.ok()) return costs.status();
    if (costs->empty() || (!is_gap && costs->size() > 1)) {
      return absl::InvalidArgumentError(
          Concat(name, is_gap ? " needs a cost for each length from 1" : " needs one cost"));
    }
    if (!is_gap) {
      (name == "swap" ? costs_.swap : costs_.substitute) = costs->front();
      return absl::OkStatus();
    }
    const absl::StatusOr<GapCosts> gap = GapFunction(*std::move(costs));
    if (gap.ok() && name != "delete") costs_.insertion = *gap;
    if (gap.ok() && name != "insert") costs_.deletion = *gap;
    return gap.status();
  }

  absl::Status ReadReplacement(const Fields& fields) {
    if (fields.size() != 4) {
      return absl::InvalidArgumentError(Concat("expected 'FROM ", fields[1], " TO COST'"));
    }
    const absl::StatusOr<std::vector<Cost>> cost = ParseCosts(std::span(fields).last(1));
    if (!cost.ok()) return cost.status();
    const std::u32string from = ComposedCharacters(fields[0]);
    const std::u32string to = ComposedCharacters(fields[2]);
    absl::Status status = AddReplacement(from, to, cost->front());
    if (fields[1] == "<->") status.Update(AddReplacement(to, from, cost->front()));
    return status;
  }

  absl::Status AddReplacement(const std::u32string& from, const std::u32string& to, Cost cost) {
    if (from == to)
      return absl::InvalidArgumentError("both sides are the same, which costs nothing");
    strings_.insert({from, to});
    if (strings_.size() > kMaxCostStrings ||
        std::max(from.size(), to.size()) > kMaxCostStringLength) {
      return absl::InvalidArgumentError(Concat("over the limit of ", kMaxCostStrings,
                                               " different strings of ", kMaxCostStringLength,
                                               " characters"));
    }
    if (replacements_.try_emplace({from, to}, cost).first->second != cost) {
      return absl::InvalidArgumentError("an earlier line gives this edit another cost");
    }
    return absl::OkStatus();
  }

  Costs costs_;
  std::map<std::pair<std::u32string, std::u32string>, Cost> replacements_;
  std::set<std::u32string> strings_;
};

}  // namespace

absl::StatusOr<Cost> CheckedCost(double number) {
  if (number >= 0 && number <= kMaxEditCost) return ToCost(number);
  return absl::InvalidArgumentError(Concat("the cost ", number, " is not from 0 to the limit of ",
                                           static_cast<int>(kMaxEditCost)));
}

absl::StatusOr<Costs> ParseCostFile(std::string_view text) {
  CostFileReader reader;
  absl::Status status;
  std::size_t number = 0;
  ForEachLine(text, [&](Span line) {
    if (!status.ok()) return;
    ++number;
    status = reader.ReadLine(line.In(text));
  });
  if (!status.ok()) return absl::InvalidArgumentError(Concat(number, ": ", status.message()));
  return std::move(reader).Finish();
}

}  // namespace nearmiss::cli
