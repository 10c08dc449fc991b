#pragma once
#include <array>
#include <cstdint>
#include <stop_token>
#include <string_view>
#include <vector>

#include "absl/functional/function_ref.h"
#include "server/settings/settings.h"
#include "server/spelling/directives.h"
#include "server/spelling/lexing/lexer.h"
#include "server/spelling/verdict/judge.h"

namespace nearmiss {

// A word that has to be looked at in its line. Offsets take 32 bits, which kMaxFileBytes allows.
struct Suspect {
  std::uint32_t line_begin = 0;
  std::uint32_t line_size = 0;
  std::uint32_t column = 0;  // In bytes.
  std::uint8_t size = 0;
  Region region = Region::kProse;
  bool in_compound = false;
  bool is_sample = false;

  [[nodiscard]] Occurrence In(std::string_view text) const {
    return {text.substr(line_begin, line_size),
            {column, std::size_t{column} + size},
            region,
            in_compound};
  }
};

// What is left of a text once the plainly correct words are gone.
struct Findings {
  std::vector<Suspect> suspects;
  std::vector<Directive> directives;
};

// Sifts texts, remembering which words pass. For one thread.
class SuspectFinder {
 public:
  // Whether a word may be reported anywhere. It must give one finder the same answers every time.
  using Matters = absl::FunctionRef<bool(std::string_view word)>;

  // Reads whole lines from `state` on, and moves it past them. Stops early on request.
  Findings Find(std::string_view text, const FileType& type, Scope scope, LexState& state,
                Matters matters, const std::stop_token& stop = {});

 private:
  // A word of up to 15 bytes, padded with zeros. The last byte says whether it matters.
  using Slot = std::array<std::uint64_t, 2>;

  bool WordMatters(std::string_view word, const char* text_end, Matters matters);

  std::vector<Slot> slots_;  // Each word has one place, and replaces what was there.
};

}  // namespace nearmiss
