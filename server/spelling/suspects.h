#pragma once
#include <cstdint>
#include <stop_token>
#include <string_view>
#include <vector>

#include "server/settings/settings.h"
#include "server/spelling/directives.h"
#include "server/spelling/lexing/lexer.h"
#include "server/spelling/verdict/judge.h"
#include "server/spelling/word_cache.h"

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
  // Reads whole lines from `state` on, and moves it past them. `matters` must give one finder the
  // same answers every time. Stops early on request.
  Findings Find(std::string_view text, const FileType& type, Scope scope, LexState& state,
                WordTest matters, const std::stop_token& stop = {});

 private:
  WordCache cache_;
};

}  // namespace nearmiss
