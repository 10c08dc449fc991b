#include <fstream>
#include <random>

#include "server/engine/check/selection.h"
#include "server/engine/check/verdict_cache.h"
#include "tests/server/engine/engine_fixture.h"

namespace nearmiss::engine {
namespace {

// The filler keeps the size of the vocabulary within one power of two, so that verdicts can last.
Texts CachedFiles() {
  return {{"filler.md", Times(5000, "Wait until morning comes.\n")},
          {"rare.md", "Then ask the manger for it.\n"},
          {"slip.md", "We recieve it.\n"},
          {"short.md", "We walk in the gardn today.\n"},
          {"mention.md", "Call load_host_name() first.\n"},
          {"import.py", "from kit import recieve_mail\n"},
          {"term.md", "Release the kobejct here.\n"}};
}

TEST(VerdictCache, ReadsOnlyTheFilesThatHaveChanged) {
  Repository repository(CachedFiles());
  repository.Settle();
  const Repository::Outcome cold = Repository::Check();
  EXPECT_EQ(cold.files_counted, 7);
  EXPECT_EQ(cold.typos.at("slip.md"), "recieve>receive");
  const Repository::Outcome warm = Repository::Check();
  EXPECT_EQ(warm.files_counted, 0);
  EXPECT_EQ(warm.reports, cold.reports);

  repository.Write("slip.md", "We recieev it.\n");  // Of the same size.
  const Repository::Outcome changed = Repository::Check();
  EXPECT_EQ(changed.files_counted, 1);
  EXPECT_EQ(changed.typos.at("slip.md"), "recieev>receive");
}

TEST(VerdictCache, FollowsWhatAVerdictRestsOn) {
  struct Row {
    std::string changed, text, watched, typos;
  };
  const Row rows[] = {
      {"staff.md", Times(1000, "The manager runs.\n"), "rare.md", "manger>manager"},
      {"terms.c", Times(200, "struct kobject *parent = kobject_get(child);\n"), "term.md",
       "kobejct>kobject"},
      {"terms.c", Times(500, "gardn(x);\n"), "short.md", ""},
      {"names.py", "def load_hostname():\n", "mention.md", "load_host_name>load_hostname"},
      {"names.py", "def recieve_mail():\n", "import.py", "recieve>receive"},
      {".nearmiss-words", "recieve\n", "slip.md", ""},
      {".nearmiss-words", "!ask -> beg\n", "rare.md", "ask>beg"},
      {"nearmiss.toml", "scope = 'strings'", "slip.md", ""},
      {"nearmiss.toml", "min-word-length = 9", "slip.md", ""},
      {"nearmiss.toml", "ignore-patterns = ['We .*']", "slip.md", ""},
      {"_typos.toml", "[default.extend-words]\nrecieve = 'recieve'", "slip.md", ""},
  };
  for (const auto& [changed, text, watched, typos] : rows) {
    SCOPED_TRACE(changed + ": " + text.substr(0, 40));
    Repository repository(CachedFiles());
    repository.Settle();
    Repository::Outcome before = Repository::Check();
    repository.Write(changed, text);
    Repository::Outcome after = Repository::Check();
    EXPECT_EQ(after.files_counted, 1);
    EXPECT_EQ(after.reports, repository.CheckCold().reports);
    EXPECT_EQ(after.typos[watched], typos);

    std::filesystem::remove(changed);
    EXPECT_EQ(Repository::Check().reports, before.reports);
    EXPECT_NE(before.typos[watched], typos);
  }
}

TEST(VerdictCache, KeepsTheFlagsOfOneRunFromTheNext) {
  const Repository repository(Texts{{"a.md", "We recieve the zqxjkv."}});
  repository.Settle();
  for (int run = 0; run < 2; ++run) {
    EXPECT_EQ(Repository::Check().reports["a.md"].size(), 1);
    EXPECT_EQ(Repository::Check({.paths = {"."}}, {.level = settings::Level::kUnknown})
                  .reports["a.md"]
                  .size(),
              2);
  }
}

TEST(VerdictCache, IsRebuiltWhenDamaged) {
  const Repository repository(CachedFiles());
  repository.Settle();
  const Repository::Outcome expected = Repository::Check();
  const std::string path = RepositoryCachePath(repository.root());
  const std::string bytes = base::ReadFile(path).value();
  for (const std::size_t at :
       {std::size_t{0}, std::size_t{9}, bytes.size() / 2, bytes.size() - 1}) {
    std::string flipped = bytes;
    flipped[at] ^= 1;
    for (const std::string& damaged : {flipped, bytes.substr(0, at)}) {
      std::filesystem::remove(path);
      std::ofstream(path, std::ios::binary) << damaged;
      ASSERT_FALSE(VerdictCache::Open(path).ok()) << at;
      const Repository::Outcome outcome = Repository::Check();
      EXPECT_EQ(outcome.reports, expected.reports) << at;
      EXPECT_THAT(outcome.problems, IsEmpty());
      EXPECT_TRUE(VerdictCache::Open(path).ok()) << at;
    }
  }
}

TEST(VerdictCache, IsNotNeeded) {
  const Repository repository(CachedFiles());
  setenv("NEARMISS_CACHE_DIR", repository.Path("slip.md").c_str(), 1);
  const Repository::Outcome outcome = Repository::Check();
  EXPECT_THAT(outcome.problems, IsEmpty());
  EXPECT_EQ(outcome.reports, repository.CheckCold().reports);
}

TEST(VerdictCache, AgreesWithAColdCheckAfterRandomChanges) {
  constexpr std::string_view kLines[] = {
      "// The manager runs.\n",  "// Then ask the manger for it.\n",
      "kobject_get(child);\n",   "// Release the kobejct here.\n",
      "// We recieve it.\n",     "recieve(x);\n",
      "vorblat(x);\n",           "// Pass the vorbalt to it.\n",
      "// Open the the file.\n", "// nearmiss:words kobejct\n"};
  std::mt19937 random(1);
  Repository repository(CachedFiles());
  for (int step = 0; step < 60; ++step) {
    const std::string name = Concat("f", random() % 8, ".c");
    std::string text;
    for (auto kinds = random() % 4; kinds > 0; --kinds) {
      const int copies = random() % 3 == 0 ? 1 << random() % 10 : 1;
      text += Times(copies, kLines[random() % std::size(kLines)]);
    }
    // So much new text has the cache rewritten, with the old verdicts that still hold.
    if (step % 5 == 0) repository.Write("blank.md", std::string(200'000, '\n'));
    repository.Write(name, text);
    if (text.empty()) std::filesystem::remove(name);
    if (step % 7 != 0) repository.Settle();
    if (step % 3 == 0) Repository::Check({.paths = {"slip.md"}});
    ASSERT_EQ(Repository::Check().reports, repository.CheckCold().reports) << "step " << step;
  }
}

}  // namespace
}  // namespace nearmiss::engine
