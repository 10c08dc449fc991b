import os
import re
import subprocess
import tarfile

from harness import BUILD, PROJECT, WorkspaceTest

# Types a line into an interactive zsh, presses Tab, and prints what the terminal shows.
ZSH_TAB = r"""
zmodload zsh/zpty
zpty shell zsh -f -i
zpty -w shell "bindkey -e; fpath=($1 \$fpath)"
zpty -w shell "autoload compinit; compinit -u -D; print re''ady"
zpty -r shell shown '*ready*'
zpty -w shell "$2"$'\t\C-aprint -r -- g""ot: \C-e:e""nd'
zpty -r shell shown '*got: *:end*'
print -r -- "${shown##*got: }"
zpty -d shell
"""


class InstallTest(WorkspaceTest):
    def run_tool(self, *command, stdin="", status=0):
        done = subprocess.run(command, input=stdin, capture_output=True, encoding="utf-8",
                              cwd=self.workspace, env=self.env, timeout=400)
        self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        return done

    def install(self, component):
        prefix = self.home / "prefix"
        self.run_tool("cmake", "--install", BUILD, "--prefix", prefix, "--component", component)
        return prefix

    def package(self, generator, pattern):
        self.run_tool("cpack", "--config", BUILD / "CPackConfig.cmake", "-G", generator,
                      "-B", self.home)
        [package] = self.home.glob(pattern)
        return package

    def assert_programs_work(self, prefix):
        self.write("a.md", "We recieve the mail.\n")
        self.assertIn("receive", self.run_tool(prefix / "bin/nearmiss", "check", status=1).stdout)
        self.assertIn("a.md", self.run_tool(prefix / "bin/nearmiss", "search", "receive").stdout)
        self.assertIn("nearmiss-client",
                      self.run_tool(prefix / "bin/nearmiss-client", "--version").stdout)
        self.assertTrue((prefix / "share/doc/nearmiss/NOTICE").exists())

    def assert_example_builds_and_runs(self):
        self.run_tool("cmake", "--build", "out")
        self.assertEqual(self.run_tool("out/example").stdout,
                         "2 edits: recieve- receiver\nfound: Needle\n2 times: to be\n")

    def test_programs_and_manual_page(self):
        prefix = self.install("programs")
        self.assert_programs_work(prefix)
        page = self.run_tool("groff", "-man", "-ww", "-Tascii", "-P-cbou",
                             prefix / "share/man/man1/nearmiss.1")
        self.assertEqual(page.stderr, "")
        self.assertRegex(page.stdout, r"nearmiss dict why\s+Say why")
        self.assertRegex(page.stdout, r"--level likely\|unknown")

    def test_completions(self):
        share = self.install("programs") / "share"
        for line, expected in {"nearmiss sug": "suggest", "nearmiss dict wh": "why",
                               "nearmiss dict add --us": "--user",
                               "nearmiss check --level un": "unknown"}.items():
            words = line.split()
            bash = (f"source {share}/bash-completion/completions/nearmiss; COMP_WORDS=({line}); "
                    f"COMP_CWORD={len(words) - 1}; _nearmiss nearmiss {words[-1]} {words[-2]}; "
                    'echo "${COMPREPLY[@]}"')
            fish = f"source {share}/fish/vendor_completions.d/nearmiss.fish; complete -C '{line}'"
            with self.subTest(line=line):
                self.assertEqual(self.run_tool("bash", "-c", bash).stdout, f"{expected}\n")
                self.assertEqual(self.run_tool("fish", "-Nc", fish).stdout.split()[0], expected)
                zsh = self.run_tool("zsh", "-fc", ZSH_TAB, "-", share / "zsh/site-functions", line)
                self.assertEqual(zsh.stdout.split()[len(words) - 1], f"{expected}:end")

    def test_library_through_find_package(self):
        prefix = self.install("library")
        self.run_tool("cmake", "-GNinja", "-S", PROJECT / "examples/library", "-B", "out",
                      f"-DCMAKE_PREFIX_PATH={prefix}", "-DCMAKE_REQUIRE_FIND_PACKAGE_nearmiss=ON")
        self.assert_example_builds_and_runs()

    def test_fetch_content_takes_only_the_core(self):
        self.run_tool("cmake", "-GNinja", "-S", PROJECT / "examples/library", "-B", "out",
                      "-DCMAKE_DISABLE_FIND_PACKAGE_nearmiss=ON", "-DCMAKE_UNITY_BUILD=ON",
                      "-DCMAKE_UNITY_BUILD_BATCH_SIZE=0")
        commands = self.run_tool("ninja", "-C", "out", "-t", "commands").stdout
        self.assertEqual(set(re.findall(r"-o _deps/nearmiss-build/(\w+)/", commands)), {"core"})
        self.assert_example_builds_and_runs()

    def test_debian_package(self):
        package = self.package("DEB", "nearmiss_*.deb")
        self.assertRegex(self.run_tool("dpkg-deb", "--field", package, "Depends").stdout,
                         "libnuspell.*libstdc")
        self.run_tool("dpkg-deb", "--extract", package, self.home)
        self.assert_programs_work(self.home / "usr")
        self.assertTrue((self.home / "usr/share/zsh/vendor-completions/_nearmiss").exists())

    def test_tarball_needs_only_the_runtime(self):
        package = self.package("TGZ", "nearmiss-*.tar.gz")
        with tarfile.open(package) as archive:
            archive.extractall(self.home)
        prefix = self.home / package.name.removesuffix(".tar.gz")
        self.assert_programs_work(prefix)
        for program in (prefix / "bin").iterdir():
            paths = re.findall(r"=> (\S+)", self.run_tool("ldd", program).stdout)
            outside = {os.path.basename(path).split(".")[0] for path in paths
                       if not path.startswith(str(prefix))}
            self.assertEqual(outside - {"libc", "libm", "libgcc_s", "libstdc++"}, set())
