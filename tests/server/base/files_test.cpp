#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <csignal>
#include <filesystem>

#include "server/base/files/atomic_file.h"
#include "server/base/files/file_io.h"
#include "server/base/files/mapped_file.h"
#include "server/base/paths/paths.h"
#include "server/base/paths/workspace_root.h"
#include "tests/support/temp_folder.h"

namespace nearmiss::base {
namespace {

namespace fs = std::filesystem;
using ::testing::HasSubstr;
using testing::TempFolder;

std::string MessageOf(const absl::Status& status) { return std::string(status.message()); }

std::ptrdiff_t CountEntries(const TempFolder& folder) {
  return std::distance(fs::directory_iterator(folder.path()), fs::directory_iterator());
}

TEST(Paths, Normal) {
  for (const auto& [path, normal] :
       std::vector<std::pair<std::string, std::string>>{{"", "."},
                                                        {"./a//b/", "a/b"},
                                                        {"a/..", "."},
                                                        {"a/../../b", "../b"},
                                                        {"../../a/./b/..", "../../a"},
                                                        {"/..", "/"},
                                                        {"/a/../b", "/b"}}) {
    EXPECT_EQ(NormalPath(path), normal) << path;
  }
}

TEST(Paths, Relations) {
  EXPECT_EQ(ParentPath("/a"), "/");
  EXPECT_EQ(ParentPath("a"), ".");
  EXPECT_EQ(JoinPath("/", "a"), "/a");
  EXPECT_EQ(JoinPath("a", "/b"), "/b");
  EXPECT_FALSE(IsInside("/ab", "/a"));
  EXPECT_EQ(RelativePath("/a/b", "/a"), "b");
  EXPECT_EQ(RelativePath("/a/b", "/"), "a/b");
  EXPECT_EQ(RelativePath("/a", "/a"), "");
}

TEST(Paths, RealPathResolvesThePartThatExists) {
  TempFolder folder;
  folder.Write("real/file", "");
  fs::create_symlink("real", folder.Path("link"));
  EXPECT_EQ(RealPath(folder.Path("link/new/file")), folder.Path("real/new/file"));
}

TEST(WorkspaceRoot, IsTheNearestRepositoryElseTheOwnFolder) {
  TempFolder folder;
  folder.Write("outer/.hg/store", "");
  folder.Write("outer/module/.git", "gitdir: elsewhere");
  EXPECT_EQ(WorkspaceRoot(folder.Write("outer/a/b", "")), folder.Path("outer"));
  EXPECT_EQ(WorkspaceRoot(folder.Path("outer/module")), folder.Path("outer/module"));
  EXPECT_EQ(WorkspaceRoot(folder.Write("loose/a", "")), folder.Path("loose"));
}

TEST(ReadText, ReadsLongTextAndLeavesBinaryFiles) {
  TempFolder folder;
  const std::string long_text(1 << 20, 'a');
  std::string text;
  EXPECT_FALSE(ReadText(folder.Write("long", long_text), text)->is_binary);
  EXPECT_EQ(text, long_text);

  const std::string hollow = folder.Write("hollow", "");
  fs::resize_file(hollow, kMaxFileBytes + 1);
  EXPECT_TRUE(ReadText(hollow, text)->is_binary);
  EXPECT_EQ(text, "");
  EXPECT_THAT(MessageOf(ReadFile(hollow).status()), HasSubstr("limit of 1024 MiB"));
}

TEST(ReadFile, NamesWhatItCannotRead) {
  TempFolder folder;
  ASSERT_EQ(mkfifo(folder.Path("pipe").c_str(), 0600), 0);
  EXPECT_THAT(MessageOf(ReadFile(folder.Path("pipe")).status()), HasSubstr("pipe: not a regular"));
  EXPECT_TRUE(absl::IsNotFound(ReadFile(folder.Path("missing")).status()));
}

TEST(MappedFile, OutlivesTheReplacementOfItsFile) {
  TempFolder folder;
  const auto mapped = MappedFile::Open(folder.Write("a", "old")).value();
  ASSERT_TRUE(WriteFileAtomically(folder.Path("a"), "new").ok());
  EXPECT_TRUE(mapped->IsIntact());
  EXPECT_EQ(mapped->bytes(), "old");
  EXPECT_EQ(MappedFile::Open(folder.Write("empty", "")).value()->bytes(), "");
}

TEST(AtomicFile, AppearsOnlyOnCommit) {
  TempFolder folder;
  AtomicFile::Create(folder.Path("dropped"))->Append("text");
  auto file = AtomicFile::Create(folder.Path("a"), 0600);
  file->Append("one ");
  file->Append("two");
  EXPECT_FALSE(fs::exists(folder.Path("a")));
  ASSERT_TRUE(file->Commit().ok());
  EXPECT_EQ(folder.Read("a"), "one two");
  EXPECT_EQ(fs::status(folder.Path("a")).permissions(), fs::perms{0600});
  EXPECT_EQ(CountEntries(folder), 1);
}

TEST(AtomicFile, LeavesTheOldFileWhenAWriteFails) {
  TempFolder folder;
  const std::string path = folder.Write("a", "old");
  rlimit usual{};
  getrlimit(RLIMIT_FSIZE, &usual);
  const rlimit tight{100, usual.rlim_max};
  const auto handler = std::signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &tight);
  const absl::Status status = WriteFileAtomically(path, std::string(1000, 'x'));
  setrlimit(RLIMIT_FSIZE, &usual);
  std::signal(SIGXFSZ, handler);
  EXPECT_EQ(MessageOf(status), path + ": File too large");
  EXPECT_EQ(folder.Read("a"), "old");
  EXPECT_EQ(CountEntries(folder), 1);
}

TEST(ReplaceFile, KeepsPermissionsAndLinks) {
  TempFolder folder;
  fs::permissions(folder.Write("real", "old"), fs::perms{0751});
  const std::string link = folder.Path("link");
  fs::create_symlink("real", link);
  ASSERT_TRUE(ReplaceFile(link, *StampOf(link), "new").ok());
  EXPECT_TRUE(fs::is_symlink(link));
  EXPECT_EQ(folder.Read("real"), "new");
  EXPECT_EQ(fs::status(link).permissions(), fs::perms{0751});
}

TEST(ReplaceFile, RefusesChangedReadOnlyAndHardLinkedFiles) {
  TempFolder folder;
  const std::string path = folder.Write("a", "old");
  const FileStamp stale = *StampOf(path);
  folder.Write("a", "edited");
  EXPECT_TRUE(absl::IsAborted(ReplaceFile(path, stale, "new")));
  fs::permissions(path, fs::perms{0444});
  EXPECT_THAT(MessageOf(ReplaceFile(path, *StampOf(path), "new")), HasSubstr("read-only"));
  fs::create_hard_link(path, folder.Path("b"));
  EXPECT_THAT(MessageOf(ReplaceFile(path, *StampOf(path), "new")), HasSubstr("2 hard links"));
  EXPECT_EQ(folder.Read("a"), "edited");
}

TEST(MakeFolders, NamesAFileInTheWay) {
  TempFolder folder;
  EXPECT_TRUE(MakeFolders(folder.Path("a/b/c")).ok());
  EXPECT_TRUE(IsFolder(folder.Path("a/b/c")));
  EXPECT_THAT(MessageOf(MakeFolders(folder.Write("file", "") + "/b")), HasSubstr("file: "));
}

}  // namespace
}  // namespace nearmiss::base
