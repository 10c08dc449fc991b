# shellcheck shell=bash
# Set-up steps that the scripts share. They print to standard error only.

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# shellcheck source=scripts/packages.sh
source "$ROOT/scripts/packages.sh"

is_debian_12() {
  grep -qs '^VERSION_CODENAME=bookworm' /etc/os-release
}

# Installs those of the named packages that are missing. Other systems only get their names.
install_packages() {
  if ! is_debian_12; then
    echo "nearmiss: this is not Debian 12, so install your system's equivalents of: $*" >&2
    return
  fi
  local package installed missing=() as_root=()
  installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n')
  for package in "$@"; do
    # Node from elsewhere brings its own npm, which Debian's conflicts with.
    if [[ $package == npm ]] && command -v npm >/dev/null; then continue; fi
    grep -qxF "installed $package" <<<"$installed" || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  echo "nearmiss: installing ${missing[*]}" >&2
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "nearmiss: sudo is missing; as root, run: apt-get install ${missing[*]}" >&2
      return 2
    fi
    as_root=(sudo)
  fi
  "${as_root[@]}" apt-get update -qq </dev/null >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" </dev/null >&2
}

# configure [CMAKE_OPTION...] sets up build/ from the release preset.
configure() {
  # Another compiler's new warnings should not keep its users from building.
  if is_debian_12 && [[ -z ${CXX:-} ]]; then set -- -DNEARMISS_WERROR=ON "$@"; fi
  cmake -S "$ROOT" --preset release --log-level=WARNING "$@" </dev/null >&2
}

# build [TARGET...] builds the targets, by default all.
build() {
  cmake --build "$ROOT/build" --parallel "$(getconf _NPROCESSORS_ONLN)" ${1:+--target "$@"} </dev/null >&2
}
