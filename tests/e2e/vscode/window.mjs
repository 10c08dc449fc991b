// One window of VS Code with the extension installed, and what a user does in it.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import process from 'node:process';
import { createInterface } from 'node:readline';
import { allowLag } from './lag.mjs';

const { CHROMIUM, RIG, VSIX } = process.env;
const { chromium } = createRequire(join(RIG, 'package.json'))('playwright-core');
const CODE_SERVER = join(RIG, 'node_modules/.bin/code-server');

const PATIENCE_MS = 30_000;
const START_PATIENCE_MS = 90_000;

const SETTINGS = {
  'extensions.autoCheckUpdates': false,
  'extensions.ignoreRecommendations': true,
  'files.autoSave': 'off',
  'json.schemaDownload.enable': false,
  'npm.fetchOnlinePackageInfo': false,
  'security.workspace.trust.startupPrompt': 'never',
  'telemetry.telemetryLevel': 'off',
  'typescript.disableAutomaticTypeAcquisition': true,
  'workbench.enableExperiments': false,
  'workbench.startupEditor': 'none',
};

const OFFLINE = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

export function write(path, text, mode) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text, { mode });
}

export class Window {
  /** Everything that VS Code and the server store goes under `home`. */
  async open(home, folder, settings = {}) {
    this.resetSettings = () =>
      write(join(home, '.local/share/code-server/User/settings.json'), JSON.stringify({ ...SETTINGS, ...settings }));
    this.resetSettings();
    const env = { HOME: home, PATH: process.env.PATH, EXTENSIONS_GALLERY: '{}' };
    execFileSync(CODE_SERVER, ['--install-extension', VSIX], { env });
    const options = ['--disable-telemetry', '--disable-update-check', '--disable-proxy'];
    this.server = spawn(CODE_SERVER, ['--bind-addr', '127.0.0.1:0', '--auth', 'none', ...options], {
      env,
      detached: true,
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    const address = await this.#address();
    this.browser = await chromium.launch({ executablePath: CHROMIUM, args: OFFLINE });
    this.page = await this.browser.newPage({ viewport: { width: 1100, height: 660 } });
    await allowLag(this.page);
    this.url = `${address}?folder=${encodeURIComponent(folder)}`;
    await this.load();
  }

  /** Starts the window, and the extension with it, afresh. */
  async load() {
    this.page.setDefaultTimeout(START_PATIENCE_MS);
    await this.page.goto(this.url);
    await this.see('.statusbar-item:has-text("nearmiss")');
    this.page.setDefaultTimeout(PATIENCE_MS);
  }

  async close() {
    await this.browser?.close();
    if (this.server?.exitCode !== null) return;
    process.kill(-this.server.pid, 'SIGKILL'); // Its whole group, with the extension host.
    await once(this.server, 'exit');
  }

  #address() {
    return new Promise((resolve, reject) => {
      this.server.on('exit', (status) => reject(new Error(`code-server exited with ${status}`)));
      createInterface(this.server.stdout).on('line', (line) => {
        const address = /HTTP server listening on (\S+)/.exec(line)?.[1];
        if (address) resolve(address);
      });
    });
  }

  see(selector) {
    return this.page.waitForSelector(selector, { state: 'attached' });
  }

  gone(selector) {
    return this.page.waitForSelector(selector, { state: 'detached' });
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** Moves the pointer away afterwards, or a tooltip would cover what comes next. */
  async click(selector) {
    await this.page.click(selector);
    await this.page.mouse.move(0, 400);
  }

  type(text) {
    return this.page.keyboard.type(text);
  }

  /** Chooses `row` in Quick Open after entering `query`. */
  async pick(query, row) {
    await this.press('F1');
    await this.page.fill('.quick-input-box input', query);
    await this.click(`.quick-input-list .monaco-list-row:has-text("${row}")`);
  }

  command(title) {
    return this.pick(`>${title}`, title);
  }

  async edit(name) {
    await this.pick(name, name);
    await this.seeEditor(name);
  }

  /** Waits until keys go to this file. */
  async seeEditor(name) {
    await this.see(`.tab.active:has-text("${name}")`);
    await this.see('.editor-instance .monaco-editor.focused');
  }

  /** Chooses an action for the first problem of the file. */
  async quickFix(title) {
    await this.press('Control+Home', 'F8');
    await this.see('.marker-widget');
    await this.press('Escape', 'Control+Period');
    const row = this.page.locator(`.action-widget .monaco-list-row:has-text("${title}")`);
    // The menu ignores the pointer until it has moved.
    await row.hover({ force: true });
    await row.click();
  }

  async save() {
    await this.see('.tab.active.dirty');
    await this.press('Control+s');
    await this.see('.tab.active:not(.dirty)');
  }

  async closeEditors() {
    for (let open = (await this.tabs()).length; open > 0; open--) {
      await this.command('View: Revert and Close Editor');
      await this.gone(`.tab >> nth=${open - 1}`);
    }
  }

  tabs() {
    return this.page.locator('.tab .label-name').allTextContents();
  }
}
