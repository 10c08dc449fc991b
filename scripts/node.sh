# shellcheck shell=bash
# The Node tools that build and test the VS Code extension. Source it after common.sh.

TOOLS=${XDG_CACHE_HOME:-$HOME/.cache}/nearmiss-tools
EXTENSION=$ROOT/clients/vscode
# As both npm and VS Code name it.
PLATFORM=linux-$([[ $(uname -m) == aarch64 ]] && echo arm64 || echo x64)

export npm_config_audit=false npm_config_fund=false npm_config_update_notifier=false
export npm_config_loglevel=error

# install_once FOLDER KEY COMMAND... runs the command in the emptied folder, unless it has already
# succeeded there with the same key.
install_once() {
  local folder=$1 key=$2
  shift 2
  mkdir -p "$folder"
  (
    exec 9<"$folder"
    flock 9
    [[ $(cat "$folder/.installed" 2>/dev/null) == "$key" ]] && exit
    echo "nearmiss: installing $folder"
    find "$folder" -mindepth 1 -delete
    cd "$folder" || exit
    "$@"
    echo "$key" >"$folder/.installed"
  ) </dev/null >&2
}

# Puts Node 20 first on PATH. Debian 12 has Node 18, and an npm that runs on no other.
use_node() {
  local packages=("node-$PLATFORM@20.20.2" npm@10.9.11)
  if [[ ! -e $TOOLS/node/.installed ]] && ! command -v npm >/dev/null; then install_packages npm; fi
  install_once "$TOOLS/node" "${packages[*]}" npm install --prefix . --ignore-scripts "${packages[@]}"
  export npm_config_nodedir=$TOOLS/node/node_modules/node-$PLATFORM  # Headers for native modules.
  export PATH=$npm_config_nodedir/bin:$TOOLS/node/node_modules/.bin:$PATH
}

# Installs the extension's locked dependencies and puts their programs on PATH.
use_extension_tools() {
  use_node
  install_once "$EXTENSION/node_modules" "$(cksum <"$EXTENSION/package-lock.json")" \
    npm ci --prefix "$EXTENSION" --ignore-scripts
  export PATH=$EXTENSION/node_modules/.bin:$PATH
}
