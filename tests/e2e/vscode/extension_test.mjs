// The tests share one window. Each starts with no editor open, and changes only files of its own.
// nearmiss:words recieve unfortuantely definately seperate neccessary delievr lettre psot collcet retrun
import assert from 'node:assert/strict';
import { Buffer } from 'node:buffer';
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import process from 'node:process';
import { after, before, describe, it } from 'node:test';
import { lagging } from './lag.mjs';
import { Window, write } from './window.mjs';

const BUILD = dirname(process.env.VSIX);
const BUNDLED = join(BUILD, 'vscode/server/bin/nearmiss');
const SQUIGGLE = '.editor-instance .squiggly-info';
// A closed picker stays in the page, so only one with the focus counts.
const TITLE = '.quick-input-widget:focus-within .quick-input-title';
const ROW = '.quick-input-list .monaco-list-row';
const PREVIEW = '.bulk-edit-panel';
const TOAST = '.notification-toast';
const STATUS = '.statusbar-item[id^="nearmiss"]';

const LATIN = Buffer.from('The café is open untill dusk.\n', 'latin1');
const NOTEBOOK = {
  cells: [{ cell_type: 'code', metadata: {}, outputs: [], source: ['# We rest becuase it is late.'] }],
  metadata: { language_info: { name: 'python' } },
  nbformat: 4,
  nbformat_minor: 2,
};

const scratch = mkdtempSync(join(tmpdir(), 'nearmiss-test-'));
const workspace = join(scratch, 'workspace');
const witness = join(scratch, 'own-server-ran');
const OWN_SERVER = { 'nearmiss.server.path': join(workspace, 'own-server') };
const read = (name) => readFileSync(join(workspace, name), 'utf8');
const window = new Window();

function configure(settings) {
  write(join(workspace, '.vscode/settings.json'), JSON.stringify(settings));
}

function writeWorkspace() {
  const files = {
    'notes.txt': 'café 😀 we recieve mail\n',
    'jargon.txt': 'é😀 It is a neccessary thing.\n',
    'marked.txt': 'It is definately so.\n',
    'safe.txt': 'é😀 It is unfortuantely so.\n',
    'closed.py': '# Keep them seperate.\n',
    'shapes.py': 'def get_lenght(side):\n    return side\n',
    'draw.py': "from shapes import get_lenght\nprint('é😀', get_lenght(2))\n",
    'box.py': 'def get_widht(side):\n    return side\n',
    'pack.py': 'from box import get_widht\n',
    'hours.txt': 'We stay untill noon.\n',
    'latin.txt': LATIN,
    'study.ipynb': JSON.stringify(NOTEBOOK, null, 1),
    'src/mail.c': '// Mail\n/* é😀 */ deliver_parcel(box);\n',
    'src/delievr_parcel_notes.c': 'void delivers_parcel(void);\nvoid stamp_letter(void);\n',
    'src/post.c': '\n',
    'src/early.c': '// Early\n/* é😀 */ collect_package(box);\n',
    'src/late.c': 'void return_to_sender(void);\n',
  };
  for (const [name, text] of Object.entries(files)) write(join(workspace, name), text);
  write(join(workspace, 'own-server'), `#!/bin/sh\ntouch '${witness}'\nexec '${BUNDLED}' "$@"\n`, 0o755);
  configure(OWN_SERVER);
  execFileSync('git', ['init', '--quiet', workspace]);
}

function photograph(name) {
  return window.page?.screenshot({ path: join(BUILD, `vscode-${name.replaceAll(/\W+/g, '-')}.png`) });
}

/** A failure leaves a picture of the window in the build folder, and a new window to the next test. */
function test(name, body) {
  it(name, async () => {
    try {
      await window.closeEditors();
      await body();
    } catch (error) {
      await photograph(name);
      window.resetSettings();
      configure(OWN_SERVER);
      await window.load();
      throw error;
    }
  });
}

async function search(query) {
  await window.press('Control+Alt+f');
  await window.see(`${TITLE}:has-text("Search text")`);
  await window.type(query);
}

async function previewRename(name) {
  await window.command('Notifications: Clear All Notifications');
  await window.edit(name);
  await window.see(SQUIGGLE);
  await window.quickFix('Rename');
  await window.see(`${PREVIEW} .monaco-list-row:has-text("${name}")`);
}

/** Waits for a notification, which must be the only one. */
async function told(severity, text) {
  await window.see(`${TOAST}:has(.codicon-${severity}):has-text("${text}")`);
  assert.equal(await window.page.locator(TOAST).count(), 1);
}

before(async () => {
  writeWorkspace();
  try {
    await window.open(join(scratch, 'home'), workspace, { 'nearmiss.server.path': './own-server' });
  } catch (error) {
    await photograph('start');
    throw error;
  }
});

after(async () => {
  await window.close();
  rmSync(scratch, { recursive: true, maxRetries: 5 });
});

describe('in an untrusted workspace, the extension', () => {
  it('carries every library beyond the C and C++ runtime', () => {
    const libraries = execFileSync('ldd', [BUNDLED], { encoding: 'utf8' }).match(/\S+ => .*/g);
    const outside = libraries.filter((line) => !line.includes('/vscode/server/')).map((line) => line.split('.')[0]);
    assert.deepEqual(outside.sort(), ['libc', 'libgcc_s', 'libm', 'libstdc++']);
  });

  test('marks a typo and corrects it', async () => {
    await window.edit('notes.txt');
    await window.see(SQUIGGLE);
    await window.quickFix("Change to 'receive'");
    await window.gone(SQUIGGLE);
    await window.save();
    assert.equal(read('notes.txt'), 'café 😀 we receive mail\n');
  });

  test('turns checking off and on from the status bar', async () => {
    await window.edit('marked.txt');
    await window.see(SQUIGGLE);
    await window.click(STATUS);
    await window.gone(SQUIGGLE);
    await window.click(`${STATUS}:has-text("off")`);
    await window.see(SQUIGGLE);
  });

  test('adds a word to the dictionary', async () => {
    await window.edit('jargon.txt');
    await window.see(SQUIGGLE);
    await window.quickFix("Add 'neccessary' to workspace dictionary");
    await window.gone(SQUIGGLE);
    assert.match(read('.nearmiss-words'), /^neccessary$/m);
  });

  test('lists hits in our order, previews them, and goes back on Escape', async () => {
    await window.edit('marked.txt');
    await search('delievr_parcel');
    await window.see(`${TITLE}:has-text("2 hits")`);
    await window.see(`${ROW}[data-index="0"]:has-text("é😀 */ deliver_parcel(box);")`);
    await window.see('.tab.active:has-text("mail.c")');
    await window.press('ArrowDown');
    await window.see('.tab.active:has-text("delievr_parcel_notes.c")');
    await window.press('Escape');
    await window.gone('.tab:has-text(".c")');
    await window.seeEditor('marked.txt');
    assert.deepEqual(await window.tabs(), ['marked.txt']);
  });

  test('opens the hit of a mistyped query, even if Enter comes before it', async () => {
    await search('collcet_package\n');
    await window.seeEditor('early.c');
    await window.see('.statusbar-item:has-text("(15 selected)")');
    await window.type('x');
    await window.save();
    assert.equal(read('src/early.c'), '// Early\n/* é😀 */ x(box);\n');
  });

  test('opens the hit if Enter comes after it was found but before it is shown', async () => {
    await search('');
    await lagging(window.page, async (sent) => {
      await window.page.fill('.quick-input-box input', 'retrun_to_sender');
      await sent('void return_to_sender');
      assert.equal(await window.page.locator(`${ROW}:has-text("return_to_sender")`).count(), 0);
      await window.press('Enter');
    });
    await window.seeEditor('late.c');
    await window.see('.statusbar-item:has-text("(16 selected)")');
  });

  test('finds symbols and files', async () => {
    await window.command('nearmiss: Search Symbols');
    await window.see(`${TITLE}:has-text("Search symbols")`);
    await window.type('stamp_lettre');
    await window.see(`${ROW}:has-text("stamp_letter")`);
    await window.click('.quick-input-titlebar [aria-label="Search files"]');
    await window.page.fill('.quick-input-box input', 'psot.c');
    await window.click(`${ROW}:has-text("post.c")`);
    await window.seeEditor('post.c');
  });

  test('checks an untitled buffer and completes in it', async () => {
    await window.command('File: New Untitled Text File');
    await window.seeEditor('Untitled');
    await window.type('We recieve it, stamp_lettre');
    await window.press('Control+Space');
    await window.see('.suggest-widget .monaco-list-row:has-text("stamp_letter")');
    await window.press('Enter');
    await window.see(SQUIGGLE);
    await window.see('.editor-instance .view-line:has-text("stamp_letter")');
  });

  test('applies the safe fixes of a file', async () => {
    await window.edit('safe.txt');
    await window.command('nearmiss: Fix Typos in This File');
    await window.save();
    assert.equal(read('safe.txt'), 'é😀 It is unfortunately so.\n');
  });

  test('changes nothing if the preview of a rename is discarded', async () => {
    await previewRename('box.py');
    await window.click(`${PREVIEW} .monaco-button:has-text("Discard")`);
    await told('info', 'nothing was changed');
    assert.deepEqual(await window.tabs(), ['box.py']);
    await window.gone('.tab.dirty');
  });

  test('renames in every file if the preview is applied', async () => {
    await previewRename('shapes.py');
    await window.click(`${PREVIEW} .monaco-button:has-text("Apply")`);
    await told('info', 'changed 3 places in 2 files');
    await window.see('.tab.dirty:has-text("draw.py")');
    await window.command('File: Save All Files');
    await window.gone('.tab.dirty');
    assert.equal(read('shapes.py'), 'def get_length(side):\n    return side\n');
    assert.equal(read('draw.py'), "from shapes import get_length\nprint('é😀', get_length(2))\n");
  });

  test('warns if only a part of a rename is applied', async () => {
    await previewRename('box.py');
    await window.click(`${PREVIEW} .monaco-list-row:has-text("pack.py") .edit-checkbox`);
    await window.click(`${PREVIEW} .monaco-button:has-text("Apply")`);
    await told('warning', 'changed only the ticked places');
    assert.deepEqual(await window.tabs(), ['box.py']);
  });

  test('leaves a closed Latin-1 file, and says so', async () => {
    await window.command('Notifications: Clear All Notifications');
    await window.edit('hours.txt');
    await window.see(SQUIGGLE);
    await window.quickFix('in the workspace');
    await told('warning', 'left 1 place, latin.txt:1');
    await window.command('File: Save All Files');
    await window.gone('.tab.dirty');
    assert.equal(read('hours.txt'), 'We stay until noon.\n');
    assert.deepEqual(readFileSync(join(workspace, 'latin.txt')), LATIN);
  });

  test('corrects the open cell of a notebook once', async () => {
    await window.command('Notifications: Clear All Notifications');
    await window.pick('study.ipynb', 'study.ipynb');
    await window.see('.notebookOverlay .squiggly-info');
    await window.click('.notebookOverlay .view-line');
    await window.quickFix('in the workspace');
    await window.see(`${TOAST}:has-text("changed 1 place in 1 file")`);
    await window.save();
    assert.deepEqual(JSON.parse(read('study.ipynb')).cells[0].source, ['# We rest because it is late.']);
  });

  test('checks the workspace into the Problems panel', async () => {
    await window.command('nearmiss: Check Workspace');
    await window.see('.markers-panel .monaco-list-row:has-text("closed.py")');
    await window.command('nearmiss: Clear Workspace Check');
    await window.gone('.markers-panel .monaco-list-row:has-text("closed.py")');
  });

  test("does not run the workspace's own program", async () => {
    await window.see(`${STATUS} .codicon-check`);
    assert.equal(existsSync(witness), false);
  });
});

describe('in a trusted workspace, the extension', () => {
  before(async () => {
    await window.command('Workspaces: Manage Workspace Trust');
    await window.click('.workspace-trust-editor .monaco-button:has-text("Trust")');
  });

  test("runs the workspace's own program", async () => {
    await window.command('nearmiss: Show Log');
    await window.see('.output-view .view-line:has-text("own-server")');
    assert.equal(existsSync(witness), true);
  });

  test('checks a commit message', async () => {
    await window.command('Source Control: Focus on Changes View');
    await window.click('.scm-editor .monaco-editor');
    await window.type('Let us recieve mail');
    await window.see('.scm-editor .squiggly-info');
  });

  test('says why the server cannot start, and recovers when a setting changes', async () => {
    await window.edit('marked.txt');
    configure({ 'nearmiss.server.path': '/no/such/nearmiss' });
    await window.see('.notification-toast:has-text("cannot start /no/such/nearmiss: there is no such program")');
    await window.see(`${STATUS} .codicon-error`);
    configure({ 'nearmiss.server.path': '', 'nearmiss.severity': 'error' });
    await window.see('.editor-instance .squiggly-error');
    await window.command('nearmiss: Restart Server');
    await window.see(`${STATUS} .codicon-check`);
    configure(OWN_SERVER);
  });
});
