# shellcheck shell=bash
# Real VS Code without a display: code-server serves it to Chromium, which Playwright drives.
# Source it after scripts/node.sh.

RIG=$TOOLS/vscode
RIG_PACKAGES=(code-server@4.100.3 playwright-core@1.66.1)

# The packages' own install scripts download binaries, so the native modules are built here.
install_rig() {
  npm install --prefix . --ignore-scripts --save-exact "${RIG_PACKAGES[@]}"
  npm_config_build_from_source=true npm rebuild argon2
  cd node_modules/code-server/lib/vscode || return
  npm install --ignore-scripts --omit=dev
  npm rebuild @vscode/spdlog native-watchdog
  mkdir -p node_modules/@vscode/ripgrep/bin
  ln -sf "$(command -v rg)" node_modules/@vscode/ripgrep/bin/rg
  ln -sfn node_modules node_modules.asar
  cd extensions || return
  npm install --ignore-scripts --omit=dev
}

use_rig() {
  use_node
  install_once "$RIG" "${RIG_PACKAGES[*]}" install_rig
}
