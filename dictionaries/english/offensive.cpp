#include "dictionaries/english/offensive.h"

#include <algorithm>

#include "absl/container/flat_hash_set.h"

namespace nearmiss::dictionaries {
namespace {

// Every word that starts so.
constexpr std::string_view kOffensiveStarts[] = {
    "arsehol",   "asshol",  "bastard",   "bitch",      "blowjob", "bollock", "bugger", "bullshit",
    "cocksuck",  "cunt",    "dickhead",  "dildo",      "dipshit", "faggot",  "fuck",   "goddam",
    "horseshit", "jackass", "masturbat", "motherfuck", "nigga",   "nigger",  "piss",   "shitt",
    "shith",     "slut",    "wank",      "whore",      "whori",
};

// These, and their plurals in -s.
constexpr std::string_view kOffensiveWords[] = {
    "anal",   "anus",    "arse",   "ass",      "asses",   "boner", "boob",    "chinaman",
    "chink",  "clit",    "cock",   "coolie",   "coon",    "crap",  "crappy",  "cum",
    "dago",   "darkie",  "darky",  "dick",     "dyke",    "fag",   "fagot",   "gook",
    "gyp",    "homo",    "honkie", "honky",    "jap",     "jism",  "jizz",    "kike",
    "kraut",  "negress", "negro",  "negroes",  "negroid", "paki",  "penis",   "poofter",
    "porn",   "porno",   "prick",  "pussies",  "pussy",   "rape",  "raped",   "raping",
    "rapist", "redskin", "retard", "retarded", "shat",    "shit",  "spastic", "spaz",
    "spic",   "spick",   "squaw",  "tit",      "titties", "titty", "tranny",  "turd",
    "twat",   "wetback", "wog",    "wop",      "yid",
};

}  // namespace

bool IsOffensive(std::string_view key) {
  if (const std::size_t space = key.find(' '); space != key.npos)
    return IsOffensive(key.substr(0, space)) || IsOffensive(key.substr(space + 1));
  static const absl::flat_hash_set<std::string_view> words(std::begin(kOffensiveWords),
                                                           std::end(kOffensiveWords));
  key = key.substr(0, key.find('\''));
  return words.contains(key) ||
         (key.ends_with('s') && words.contains(key.substr(0, key.size() - 1))) ||
         std::ranges::any_of(kOffensiveStarts,
                             [&](std::string_view start) { return key.starts_with(start); });
}

}  // namespace nearmiss::dictionaries
