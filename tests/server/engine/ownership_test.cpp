#include "tests/server/engine/engine_fixture.h"

namespace nearmiss::engine {
namespace {

constexpr const char* kTypoToOwn = "// We recieve it.\n";
constexpr const char* kOurLicence = "Copyright 2020 Pump Works\n";
constexpr const char* kTheirLicence = "Copyright 2011 Valve Makers\n";
constexpr const char* kListsZip = "[submodule \"zip\"]\n\tpath = parts/zip\n";

std::vector<std::string> ReportedFiles(CheckRequest request) {
  std::vector<std::string> paths;
  for (const auto& [path, typos] : Repository::Check(std::move(request)).typos)
    paths.push_back(path);
  return paths;
}

TEST(Ownership, TellsOurFilesFromOtherPeoples) {
  struct Row {
    std::string file, reason;
    Texts others = {};
  };
  const std::string vendored = "vendored code";
  const std::string installed = "an installed package";
  const std::string marked = "a file marked linguist-vendored";
  const Row rows[] = {
      {"vendor/zip.c", vendored},
      {"app/vendor/zip/core.py", vendored},
      {"site/static/js/vendor/menu.js", vendored},
      {"tool/vendor/zip.go", vendored, {{"tool/go.mod", ""}}},
      {"src/ThirdParty/zip.c", vendored},
      {"pump/_vendor/six.py", vendored},
      {"api/vendor/zip/zip.go", vendored, {{"api/vendor/modules.txt", ""}}},
      {"src/main/java/shop/vendor/Order.java", ""},
      {"src/main/java/shop/thirdparty/Client.java", ""},
      {"app/views/vendor/orders/list.js", ""},
      {"internal/vendor/store.go", ""},
      {"vendor/forms.py", "", {{"vendor/models.py", ""}}},
      {"vendor.c", ""},

      {"deps/zip/src/zip.c", vendored, {{"deps/zip/COPYING", kTheirLicence}}},
      {"extern/zip/zip.c", vendored, {{"extern/zip/.git/HEAD", ""}}},
      {"deps/glue/glue.c", "", {{"deps/zip/COPYING", kTheirLicence}}},
      {"deps/graph.go", ""},
      {"lib/zip/zip.c", vendored, {{"lib/zip/LICENSE", kTheirLicence}, {"LICENSE", kOurLicence}}},
      {"libs/core/a.py", "", {{"libs/core/LICENSE", kOurLicence}, {"LICENSE", kOurLicence}}},
      {"libs/core/a.py", "", {{"libs/core/LICENSE", kOurLicence}}},
      {"contrib/shell/a.c", "", {{"LICENSE", kOurLicence}}},

      {"web/node_modules/x/a.js", installed},
      {"tools/lib/a.py", installed, {{"tools/pyvenv.cfg", ""}}},
      {"ios/Pods/X/a.m", installed, {{"ios/Podfile", ""}}},
      {"cluster/Pods/a.cs", ""},
      {"a.py", "", {{"pyvenv.cfg", ""}}},

      {"docs/LICENSE.md", "a licence"},
      {"LICENSES/preferred/MIT", "a licence"},
      {"dist/licenses/zip.txt", "a licence"},
      {"app/licenses/renew.py", ""},

      {"parts/zip/a.c", "a submodule", {{".gitmodules", kListsZip}, {"parts/zip/.git", ""}}},
      {"parts/zip/a.c", "", {{".gitmodules", kListsZip}}},
      {"parts/zip/a.c", "", {{"parts/zip/.git/HEAD", ""}}},
      {"own/parts/zip/a.c",
       "a submodule",
       {{"own/.git/HEAD", ""}, {"own/.gitmodules", kListsZip}, {"own/parts/zip/.git", ""}}},

      {"x/y/a.c", marked, {{".gitattributes", "x/** linguist-vendored"}}},
      {"x/a.c", marked, {{"x/.gitattributes", "* linguist-vendored=true"}}},
      {"a.c",
       "a file marked linguist-generated",
       {{".git/info/attributes", "a.c linguist-generated"}}},
      {"a.c", "", {{".gitattributes", "* linguist-vendored"}}},
      {"x/a.c", "", {{".gitattributes", "x/** linguist-vendored\n*.c linguist-vendored=false"}}},
      {"vendor/own/a.c", "", {{".gitattributes", "vendor/own/** -linguist-vendored"}}},
      {"vendor/a.c", vendored, {{".gitattributes", "*.c -linguist-generated"}}},
      {"parts/zip/a.c",
       "",
       {{".gitmodules", kListsZip},
        {"parts/zip/.git", ""},
        {".gitattributes", "parts/zip/** -linguist-vendored"}}},
      {"parts/zip/a.c",
       "a submodule",
       {{".gitmodules", kListsZip},
        {"parts/zip/.git", ""},
        {"parts/zip/.gitattributes", "* -linguist-vendored"}}},
  };
  for (const auto& [file, reason, others] : rows) {
    SCOPED_TRACE(file);
    Repository repository(others);
    repository.Write(file, kTypoToOwn);
    EXPECT_EQ(Project({}).WhyNotOurs(repository.Path(file), repository.root()), reason);
    Repository::Outcome walked = Repository::Check();
    EXPECT_EQ(walked.left_out[file], reason);
    EXPECT_EQ(walked.typos.contains(file), reason.empty());
    EXPECT_THAT(ReportedFiles({.paths = {file}}), ElementsAre(file));
    EXPECT_THAT(ReportedFiles({.paths = {"."}, .checks_vendored = true}), ElementsAre(file));
    EXPECT_EQ(Repository::Check({.paths = {file}, .takes_paths_as_found = true}).left_out[file],
              reason);
    EXPECT_NE(
        SettingsIfChecked(Project({}), repository.Document(file, kTypoToOwn), repository.root()),
        nullptr);
  }
}

TEST(Ownership, EndsForWhatIsNamed) {
  const std::string zip = "app/vendor/zip/a.c";
  const Repository repository(
      {{zip, kTypoToOwn},
       {"app/vendor/zip/COPYING", kTypoToOwn},
       {"app/vendor/zip/node_modules/x/a.js", kTypoToOwn},
       {"deps/tar/a.c", kTypoToOwn},
       {"deps/tar/COPYING", kTheirLicence},
       {"src/copied/x/a.c", kTypoToOwn},
       {"src/a.gen.c", kTypoToOwn},
       {".gitattributes", "src/copied/** linguist-vendored\n*.gen.c linguist-generated\n"}});
  const std::pair<std::vector<std::string>, std::vector<std::string>> rows[] = {
      {{"."}, {}},
      {{"app", "src"}, {}},
      {{"app/vendor"}, {zip}},
      {{"app/vendor/zip"}, {zip}},
      {{".", zip}, {zip}},
      {{".", "app/vendor"}, {zip}},
      {{"deps"}, {"deps/tar/a.c"}},
      {{"src/copied"}, {"src/copied/x/a.c"}},
      {{"src/copied/x"}, {"src/copied/x/a.c"}},
  };
  for (const auto& [paths, reported] : rows)
    EXPECT_EQ(ReportedFiles({.paths = paths}), reported) << absl::StrJoin(paths, " ");
  std::filesystem::current_path(repository.Path("app/vendor/zip"));
  EXPECT_THAT(ReportedFiles({.paths = {"."}}), ElementsAre("a.c"));
  EXPECT_THAT(ReportedFiles({.paths = {"a.c"}, .takes_paths_as_found = true}), ElementsAre("a.c"));
}

TEST(Ownership, MarksOnlyTheInputsThatTheFlagBringsIn) {
  const Repository repository({{"a.c", ""}, {"vendor/b.c", ""}, {"vendor/c.c", ""}});
  Project project({});
  const FileCheck check(project, {.paths = {".", "vendor/c.c"}, .checks_vendored = true}, {});
  Texts reasons;
  for (const Input& input : check.inputs()) reasons[input.path] = input.why_not_ours;
  EXPECT_EQ(reasons, (Texts{{"a.c", ""}, {"vendor/b.c", "vendored code"}, {"vendor/c.c", ""}}));
}

TEST(Ownership, LeavesAFolderOfClonesChecked) {
  const Repository clones({{"pump/.git/HEAD", ""},
                           {"pump/a.c", kTypoToOwn},
                           {"pump/vendor/b.c", kTypoToOwn},
                           {"vendor/.git/HEAD", ""},
                           {"vendor/a.c", kTypoToOwn},
                           {"archive/.gitmodules", kListsZip},
                           {"archive/parts/zip/a.c", kTypoToOwn}});
  std::filesystem::remove_all(clones.Path(".git"));
  EXPECT_THAT(ReportedFiles({.paths = {"."}}), ElementsAre("pump/a.c", "vendor/a.c"));
}

TEST(Ownership, StillCountsTheirWords) {
  Repository repository(Texts{{"a.c", "// The kernal queue is full.\n"}});
  ASSERT_THAT(ReportedFiles({.paths = {"."}}), ElementsAre("a.c"));
  for (int i = 0; i < 40; ++i)
    repository.Write(Concat("vendor/zip/", i, ".c"), Times(20, "int kernal;  // The kernal.\n"));
  const auto reports_on_ours = [](bool checks_vendored) {
    return Repository::Check({.paths = {"."}, .checks_vendored = checks_vendored}).typos["a.c"];
  };
  EXPECT_EQ(reports_on_ours(false), "");
  EXPECT_EQ(reports_on_ours(true), "");
}

TEST(Ownership, IsRenewedWithTheSettings) {
  Repository repository(Texts{{"x/a.c", ""}});
  Project project({});
  EXPECT_EQ(project.WhyNotOurs(repository.Path("x/a.c"), repository.root()), "");
  repository.Write("x/pyvenv.cfg", "");
  project.ReloadSettingsIfChanged();
  EXPECT_EQ(project.WhyNotOurs(repository.Path("x/a.c"), repository.root()),
            "an installed package");
  EXPECT_EQ(project.WhyNotOurs(repository.Path("x/a.c"), repository.Path("x")), "");
}

}  // namespace
}  // namespace nearmiss::engine
