#include "server/syntax/origin/frozen.h"

#include <gmock/gmock.h>

#include <string>
#include <utility>
#include <vector>

namespace nearmiss::syntax {
namespace {

TEST(Frozen, ByPath) {
  const std::pair<std::string_view, std::vector<std::string_view>> rows[] = {
      {"test data",
       {"parser/testdata/broken.go", "spec/fixtures/users.yml", "src/__fixtures__/page.html",
        "tests/cassettes/login.yaml", "fuzz/corpus/a1", "tests/fuzz/seeds/json/array",
        "help.golden", "ui/borrow.stderr", "out/list.expected.json", "tests/inputs/a.c",
        "tests/cases/answer.txt", "src/test/resources/reply.xml", "t/basic.out",
        "regress/expected/join.txt", "tests/fixtures/sample/README.md", "App.Tests/reply.json"}},
      {"a snapshot",
       {"src/__snapshots__/menu.test.js.snap", "src/snapshots/parse.snap", "tests/api.ambr",
        "Report.approved.txt", "Report.verified.html"}},
      {"a patch", {"debian/patches/paths.patch", "fix.DIFF"}},
      {"a migration whose checksum is recorded",
       {"db/V1_2__add_users.sql", "sql/R__views.sql", "migrations/20240101_users.up.sql",
        "prisma/migrations/20240101_init/migration.sql", "db/changelog/users.sql"}},
      {"",
       {"README.md",
        "",
        "tests/README.txt",
        "tests/fixtures/README.md",
        "tests/test_parser.py",
        "tests/CMakeLists.txt",
        "tests/requirements.txt",
        "tests/design.md",
        "requirements/dev.txt",
        "constraints.txt",
        "src/fixtures.py",
        "src/snapshots/store.go",
        "nlp/corpus/reader.py",
        "db/seeds/users.rb",
        "src/data/notes.txt",
        "include/expected/expected.hpp",
        "src/patch.c",
        "db/schema.sql",
        "app/migrations/0001_initial.py",
        "docs/migrations/guide.md",
        "src/verified.rs",
        "latest/notes.txt"}},
  };
  for (const auto& [reason, paths] : rows) {
    for (const std::string_view path : paths)
      EXPECT_EQ(WhyBytesMatter(path, "Some text.\n"), reason) << path;
  }
}

TEST(Frozen, ByText) {
  struct Row {
    std::string path, text, reason;
  };
  const std::string clearsigned = "-----BEGIN PGP SIGNED MESSAGE-----\nHash: SHA512\n\nHello.\n";
  const std::string diff = "--- a/x.c\r\n+++ b/x.c\r\n@@ -1 +1 @@\r\n-a\r\n+b\r\n";
  const std::string migration = "a migration whose checksum is recorded";
  const Row rows[] = {
      {"canary.txt", clearsigned, "signed text"},
      {"signing.md", "A signed message looks so:\n\n" + clearsigned, ""},
      {"a.ps1", "exit\r\n# SIG # Begin signature block\r\n# MIIF\r\n", "signed text"},
      {"a.ps1xml", "<a/>\n<!-- SIG # Begin signature block -->\n", "signed text"},
      {"a.vbs", "Quit\n'' SIG '' Begin signature block\n", "signed text"},
      {"a.ps1", "$mark = '# SIG # Begin signature block'\n", ""},
      {"a.js", "// SignedSource<<" + std::string(32, 'e') + ">>\n", "signed text"},
      {"a.js", "const mark = 'SignedSource<<' + hash;\n", ""},
      {"series/0001-paths", "Subject: Mend the paths\n---\n" + diff, "a patch"},
      {"guide.md", "```diff\n" + diff + "```\n", ""},
      {"notes.txt", "--- Monday\n+++ Tuesday\n", ""},
      {"db/users.sql", "--liquibase formatted sql\n", migration},
      {"db/master.xml", "<?xml version=\"1.0\"?>\n<databaseChangeLog>\n", migration},
      {"db/master.yaml", "databaseChangeLog:\n", migration},
      {"db/master.json", "{\n  \"databaseChangeLog\": []}\n", migration},
  };
  for (const auto& [path, text, reason] : rows)
    EXPECT_EQ(WhyBytesMatter(path, text), reason) << path << ": " << text;
}

}  // namespace
}  // namespace nearmiss::syntax
