# shellcheck shell=bash
# shellcheck disable=SC2034  # The scripts that source this file use the lists.
# The Debian 12 packages behind each script.

BUILD_PACKAGES=(
  g++ cmake ninja-build pkg-config
  libabsl-dev libboost1.81-dev libcli11-dev libdivsufsort-dev libhwy-dev libnuspell-dev
  libpcre2-dev libtomlplusplus-dev libuchardet-dev libutf8proc-dev libxxhash-dev libyaml-cpp-dev
  libedit-dev libicu-dev nlohmann-json3-dev
  scowl pocketsphinx-en-us
)

TEST_PACKAGES=(
  emacs-nox elpa-eglot
  chromium fonts-dejavu-core make ripgrep
  clangd
  git
  hunspell-de-de hunspell-es hunspell-fr-classical hunspell-ru
  dpkg-dev file fish groff-base zsh
  libgtest-dev libgmock-dev
  neovim
  python3-docutils python3-markdown-it python3-pygments
  python3-jsonschema
  python3
  time
)

FUZZ_PACKAGES=(clang-19 git libclang-rt-19-dev libgmock-dev libgtest-dev llvm-19 python3)

LINT_PACKAGES=(
  clang-format-19 clang-tidy-19
  flake8 mypy python3-numpy python3-typeshed
  libbenchmark-dev libedlib-dev
  lua-check
  shellcheck
)
