#include "server/base/patterns/regex.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cstdint>
#include <ctime>

#include "core/text/lines.h"
#include "core/text/strings.h"
#include "core/text/utf8.h"
#include "server/base/patterns/regex_dialects.h"

namespace nearmiss::base {
namespace {

using namespace std::chrono_literals;

// PCRE2 counts steps anew at each start in the text, which stops exponential backtracking but not
// quadratic. So the starts are tried a window at a time, with a look at the processor time between.
constexpr std::uint64_t kBaseSteps = 1'000'000;
constexpr std::uint64_t kStepsPerByte = 8;
constexpr std::chrono::nanoseconds kBaseTime = 1s;
constexpr std::chrono::nanoseconds kTimePerByte = 200ns;
constexpr std::size_t kWindowBytes = 256;
constexpr std::size_t kStackBytes = 32 << 20;

template <auto Free>
struct PcreDeleter {
  void operator()(auto* object) const { Free(object); }
};

using CompiledCode = std::unique_ptr<pcre2_code, PcreDeleter<pcre2_code_free>>;

struct MatchScratch {
  MatchScratch() {
    pcre2_jit_stack_assign(context.get(), nullptr, stack.get());
    pcre2_set_heap_limit(context.get(), kStackBytes >> 10);
  }

  std::unique_ptr<pcre2_match_data, PcreDeleter<pcre2_match_data_free>> data{
      pcre2_match_data_create(1, nullptr)};
  std::unique_ptr<pcre2_jit_stack, PcreDeleter<pcre2_jit_stack_free>> stack{
      pcre2_jit_stack_create(32 << 10, kStackBytes, nullptr)};
  std::unique_ptr<pcre2_match_context, PcreDeleter<pcre2_match_context_free>> context{
      pcre2_match_context_create(nullptr)};
};

// Counts the thread's processor time, so that a busy machine changes no answer. That takes a system
// call, so it is asked only now and then.
class TimeBudget {
 public:
  explicit TimeBudget(std::chrono::nanoseconds allowed) : allowed_(allowed) {}

  bool IsSpent() {
    const auto now = std::chrono::steady_clock::now();
    if (now - last_look_ < 10ms) return false;
    last_look_ = now;
    timespec time{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    const auto used = std::chrono::seconds(time.tv_sec) + std::chrono::nanoseconds(time.tv_nsec);
    start_ = std::min(start_, used);
    return used - start_ > allowed_;
  }

 private:
  std::chrono::nanoseconds allowed_;
  std::chrono::nanoseconds start_ = std::chrono::nanoseconds::max();
  std::chrono::steady_clock::time_point last_look_ = std::chrono::steady_clock::now();
};

// The text itself if it is valid; else a copy, kept in `storage`, with '?' for each invalid byte.
std::string_view AsValidUtf8(std::string_view text, std::string& storage) {
  if (IsValidUtf8(text)) return text;
  storage = text;
  for (std::size_t at = FindNonAscii(text); at < text.size(); at = FindNonAscii(text, at)) {
    const std::size_t start = at;
    DecodeMultibyte(text, at);
    if (at == start + 1) storage[start] = '?';
  }
  return storage;
}

std::string Abridged(std::string_view pattern) {
  constexpr std::size_t kShown = 200;
  return Concat("'", pattern.substr(0, kShown), pattern.size() > kShown ? "...'" : "'");
}

absl::StatusOr<CompiledCode> CompileCode(const std::string& pattern, std::string_view flags) {
  const auto has = [](std::string_view text, auto part) { return text.find(part) != text.npos; };
  const std::uint32_t options =
      PCRE2_UTF | PCRE2_UCP | PCRE2_NEVER_BACKSLASH_C | PCRE2_USE_OFFSET_LIMIT |
      (has(flags, 'i') ? PCRE2_CASELESS : 0) | (has(flags, 'm') ? PCRE2_MULTILINE : 0) |
      (has(flags, 's') ? PCRE2_DOTALL : 0) | (has(flags, 'x') ? PCRE2_EXTENDED : 0) |
      (has(pattern, "[^]") && !has(pattern, "[^]]") ? PCRE2_ALLOW_EMPTY_CLASS : 0);
  const std::unique_ptr<pcre2_compile_context, PcreDeleter<pcre2_compile_context_free>> context(
      pcre2_compile_context_create(nullptr));
  pcre2_set_newline(context.get(), PCRE2_NEWLINE_ANYCRLF);
  if (has(pattern, "\\u")) pcre2_set_compile_extra_options(context.get(), PCRE2_EXTRA_ALT_BSUX);
  int error = 0;
  PCRE2_SIZE offset = 0;
  CompiledCode code(pcre2_compile(reinterpret_cast<PCRE2_SPTR>(pattern.data()), pattern.size(),
                                  options, &error, &offset, context.get()));
  if (code) return code;
  std::array<PCRE2_UCHAR, 256> cause{};
  pcre2_get_error_message(error, cause.data(), cause.size());
  return absl::InvalidArgumentError(reinterpret_cast<const char*>(cause.data()));
}

// Calls visit(Span) for each match that is not empty, while it returns true. False past a limit.
template <typename Visit>
bool ForEachRegexMatch(const pcre2_code& code, std::string_view text, Visit visit) {
  thread_local const MatchScratch scratch;
  std::string storage;
  text = AsValidUtf8(text, storage);
  pcre2_set_match_limit(
      scratch.context.get(),
      std::min<std::uint64_t>(kBaseSteps + kStepsPerByte * text.size(), INT32_MAX));
  TimeBudget budget(kBaseTime + kTimePerByte * text.size());
  for (std::size_t at = 0; at < text.size();) {
    if (budget.IsSpent()) return false;
    std::size_t window_end = std::min(at + kWindowBytes, text.size());
    while (window_end < text.size() && IsContinuationByte(text[window_end])) ++window_end;
    pcre2_set_offset_limit(scratch.context.get(), window_end);
    const int result =
        pcre2_match(&code, reinterpret_cast<PCRE2_SPTR>(text.data()), text.size(), at,
                    PCRE2_NO_UTF_CHECK | PCRE2_NOTEMPTY, scratch.data.get(), scratch.context.get());
    if (result == PCRE2_ERROR_NOMATCH) {
      at = window_end;
      continue;
    }
    if (result < 0) return false;
    const PCRE2_SIZE* ends = pcre2_get_ovector_pointer(scratch.data.get());
    if (!visit(Span{ends[0], ends[1]})) break;
    at = ends[1];
  }
  return true;
}

}  // namespace

struct Regex::Program {
  std::string pattern;
  std::string flags;
  CompiledCode code;
};

absl::StatusOr<Regex> Regex::Compile(std::string_view pattern, std::string_view flags) {
  auto code = CompileCode(ToPcreSyntax(pattern, /*widen_line_feeds=*/true), flags);
  // Widening `\n` gives a look-behind a variable length, which PCRE2 refuses. Retry without it.
  if (!code.ok()) code = CompileCode(ToPcreSyntax(pattern, /*widen_line_feeds=*/false), flags);
  if (!code.ok()) {
    return absl::InvalidArgumentError(
        Concat("pattern ", Abridged(pattern), ": ", code.status().message()));
  }
  // If JIT compilation fails, PCRE2 falls back to its interpreter.
  pcre2_jit_compile(code->get(), PCRE2_JIT_COMPLETE);
  return Regex(std::make_shared<Program>(
      Program{std::string(pattern), std::string(flags), *std::move(code)}));
}

absl::StatusOr<Regex> Regex::CompileCspell(std::string_view entry) {
  if (const auto predefined = CspellPredefinedPattern(entry)) return Compile(*predefined);
  const std::size_t first = entry.find_first_not_of(" \t\n");
  const std::size_t last = entry.rfind('/');
  const bool is_literal = first < last && last != entry.npos && entry[first] == '/' &&
                          entry.find_first_not_of("gimsuvxy \t\n", last + 1) == entry.npos;
  return is_literal ? Compile(entry.substr(first + 1, last - first - 1), entry.substr(last + 1))
                    : Compile(entry, "im");
}

absl::Status Regex::FindAll(std::string_view text, std::vector<Span>& matches) const {
  const bool is_by_line = flags().find('l') != std::string::npos;
  TimeBudget budget(kBaseTime + kTimePerByte * text.size());
  bool is_complete = true;
  for (std::size_t begin = 0, end = 0; is_complete && begin < text.size(); begin = end) {
    end = is_by_line ? SkipLineEnd(text, FindLineEnd(text, begin)) : text.size();
    is_complete = !budget.IsSpent() &&
                  ForEachRegexMatch(*program_->code, Span{begin, end}.In(text), [&](Span match) {
                    matches.push_back({begin + match.begin, begin + match.end});
                    return true;
                  });
  }
  if (is_complete) return absl::OkStatus();
  return absl::ResourceExhaustedError(Concat(
      "pattern ", Abridged(pattern()), " went past the limit on a regular expression's work"));
}

bool Regex::OccursIn(std::string_view text) const {
  bool occurs = false;
  ForEachRegexMatch(*program_->code, text, [&](Span) {
    occurs = true;
    return false;
  });
  return occurs;
}

const std::string& Regex::pattern() const { return program_->pattern; }

const std::string& Regex::flags() const { return program_->flags; }

}  // namespace nearmiss::base
