import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { type Place, Preview } from './preview';
import { type Hit, type SearchKind, searchRequest } from './protocol';
import { counted, messageOf, withoutIcons } from './text';

/** A list that is replaced within this time is not blanked first, which would flicker. */
const GRACE_MS = 80;
/** Opening a file holds up the window, so the preview waits for a pause in the keys. */
const TYPING_PAUSE_MS = 300;
const MOVING_PAUSE_MS = 50;
/** Enough context for a match, and little enough to leave room for its place. */
const CHARACTERS_BEFORE = 24;
const CHARACTERS_AFTER = 28;

interface KindButton extends vscode.QuickInputButton {
  kind: SearchKind;
  noun: string;
}

function button(kind: SearchKind, noun: string, icon: string): KindButton {
  return { kind, noun, tooltip: `Search ${noun}`, iconPath: new vscode.ThemeIcon(icon) };
}

const BUTTONS = {
  text: button('text', 'text', 'symbol-text'),
  symbol: button('symbol', 'symbols', 'symbol-method'),
  file: button('file', 'files', 'file'),
};

interface Item extends vscode.QuickPickItem {
  place?: Place;
}

function excerpt({ text, textRange: { start, end } }: Hit): string {
  const before = Array.from(text.slice(0, start).trimStart());
  const after = Array.from(text.slice(end).trimEnd());
  return [
    before.length > CHARACTERS_BEFORE ? '…' : '',
    ...before.slice(-CHARACTERS_BEFORE),
    text.slice(start, end),
    ...after.slice(0, CHARACTERS_AFTER),
    after.length > CHARACTERS_AFTER ? '…' : '',
  ].join('');
}

function itemOf(hit: Hit, kind: SearchKind, client: LanguageClient): Item {
  const uri = client.protocol2CodeConverter.asUri(hit.uri);
  const path = vscode.workspace.asRelativePath(uri);
  const nameStart = path.lastIndexOf('/') + 1;
  const [name, folder] = [path.slice(nameStart), path.slice(0, nameStart).replace(/\/$/, '')];
  const isFile = kind === 'file';
  return {
    label: withoutIcons(isFile ? name : excerpt(hit)),
    description: withoutIcons(isFile ? folder : `${name}:${hit.range.start.line + 1}  ${folder}`),
    alwaysShow: true, // VS Code's own filter would drop the hits with a typo.
    place: { uri, range: isFile ? undefined : client.protocol2CodeConverter.asRange(hit.range) },
  };
}

function selectedText(): string {
  const editor = vscode.window.activeTextEditor;
  return editor?.selection.isSingleLine ? editor.document.getText(editor.selection) : '';
}

/** Searches with each key. */
export class SearchPicker {
  private readonly picker = vscode.window.createQuickPick<Item>();
  private readonly preview = new Preview();
  /** Set while the list does not yet answer what has been typed. */
  private pending: vscode.CancellationTokenSource | undefined;
  private blanking: NodeJS.Timeout | undefined;
  private acceptsWhenReady = false;
  private chosen: Place | undefined;

  constructor(
    private readonly client: LanguageClient,
    private kind: SearchKind,
  ) {}

  /** Resolves once the picker has gone and the chosen hit is open. */
  async run(): Promise<void> {
    const picker = this.picker;
    // Keeps the server's order. The typings lack this property.
    Object.assign(picker, { sortByLabel: false, value: selectedText() });
    picker.placeholder = 'Type to search. A typo or two will not matter.';
    picker.onDidChangeValue(() => void this.search());
    picker.onDidTriggerButton((pressed) => {
      this.switchTo((pressed as KindButton).kind);
    });
    picker.onDidChangeActive(([item]) => {
      if (!item?.place || this.pending) return;
      this.preview.show(item.place, item === picker.items[0] ? TYPING_PAUSE_MS : MOVING_PAUSE_MS);
    });
    picker.onDidAccept(() => {
      if (this.pending) this.acceptsWhenReady = true;
      else this.accept();
    });
    const hidden = new Promise((resolve) => picker.onDidHide(resolve));
    this.switchTo(this.kind);
    picker.show();
    await hidden;
    this.pending?.cancel();
    this.stopWaiting();
    picker.dispose();
    await this.preview.finish(this.chosen);
  }

  private switchTo(kind: SearchKind): void {
    this.kind = kind;
    this.picker.buttons = Object.values(BUTTONS).filter((other) => other.kind !== kind);
    void this.search();
  }

  private accept(): void {
    // The window is a step behind us. If it has yet to show these items, it has selected none of them.
    const { items, selectedItems } = this.picker;
    this.chosen = (selectedItems.find((item) => items.includes(item)) ?? items[0])?.place;
    if (this.chosen) this.picker.hide();
  }

  private async search(): Promise<void> {
    const picker = this.picker;
    this.pending?.cancel();
    const { token } = (this.pending = new vscode.CancellationTokenSource());
    this.acceptsWhenReady = false;
    this.preview.cancel();
    const title = `Search ${BUTTONS[this.kind].noun}`;
    picker.title = title;
    picker.busy = true;
    this.blanking ??= setTimeout(() => (picker.items = []), GRACE_MS);
    const { items, summary } = await this.find(picker.value, token);
    if (!token.isCancellationRequested) this.show(items, summary ? `${title}: ${summary}` : title);
  }

  private show(items: Item[], title: string): void {
    this.stopWaiting();
    Object.assign(this.picker, { items, title, busy: false });
    if (this.acceptsWhenReady) this.accept();
  }

  private stopWaiting(): void {
    clearTimeout(this.blanking);
    this.blanking = this.pending = undefined;
  }

  private async find(query: string, token: vscode.CancellationToken): Promise<{ items: Item[]; summary?: string }> {
    if (!query) return { items: [] };
    const message = (label: string): Item[] => [{ label: withoutIcons(label), alwaysShow: true }];
    try {
      const kind = this.kind;
      const { hits, truncated } = await this.client.sendRequest(searchRequest, { query, kind }, token);
      if (hits.length === 0) return { items: message('Nothing is near that.') };
      const items = hits.map((hit) => itemOf(hit, kind, this.client));
      return { items, summary: (truncated ? 'the best ' : '') + counted(hits.length, 'hit') };
    } catch (error) {
      return { items: message(messageOf(error)) };
    }
  }
}
