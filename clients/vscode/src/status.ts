import * as vscode from 'vscode';
import type { IndexStatus } from './protocol';
import { isEnabled } from './settings';
import { counted } from './text';

type ServerState = 'starting' | 'running' | 'stopped';

export class StatusItem implements vscode.Disposable {
  private readonly item = vscode.window.createStatusBarItem('status', vscode.StatusBarAlignment.Right);
  private server: ServerState = 'starting';
  private index: IndexStatus | undefined;

  constructor() {
    this.item.name = 'nearmiss';
    this.item.show();
  }

  showServer(state: ServerState): void {
    this.server = state;
    if (state !== 'running') this.index = undefined;
    this.draw();
  }

  showIndex(index: IndexStatus): void {
    this.index = index;
    this.draw();
  }

  draw(): void {
    const isStopped = this.server === 'stopped';
    [this.item.text, this.item.tooltip] = this.describe();
    this.item.command = isStopped ? 'nearmiss.restart' : 'nearmiss.toggle';
    this.item.backgroundColor = isStopped ? new vscode.ThemeColor('statusBarItem.errorBackground') : undefined;
  }

  dispose(): void {
    this.item.dispose();
  }

  private describe(): [text: string, tooltip: string] {
    if (this.server === 'stopped') return ['$(error) nearmiss', 'The server is not running. Click to restart it.'];
    if (this.server === 'starting') return ['$(sync~spin) nearmiss', 'Starting'];
    const name = isEnabled() ? 'nearmiss' : 'nearmiss off';
    const click = `Click to turn checking ${isEnabled() ? 'off' : 'on'}.`;
    if (this.index?.indexing) {
      const percent = Math.floor((100 * this.index.filesDone) / Math.max(this.index.filesTotal, 1));
      return [`$(sync~spin) ${name} ${percent}%`, `Indexing the workspace. ${click}`];
    }
    const icon = isEnabled() ? '$(check)' : '$(circle-slash)';
    return [`${icon} ${name}`, `${counted(this.index?.files ?? 0, 'file')} indexed. ${click}`];
  }
}
