import * as vscode from 'vscode';

export interface Place {
  uri: vscode.Uri;
  /** Absent for a whole file. */
  range: vscode.Range | undefined;
}

function fileOf(tab: vscode.Tab): string | undefined {
  return tab.input instanceof vscode.TabInputText ? tab.input.uri.toString() : undefined;
}

/** Shows places in the editor behind a picker, and afterwards leaves only the chosen one open. */
export class Preview {
  private readonly column = vscode.window.tabGroups.activeTabGroup.viewColumn;
  private readonly filesBefore = new Set(this.tabs().map(fileOf));
  private readonly origin = vscode.window.activeTextEditor;
  private readonly originSelections = this.origin?.selections;
  private readonly originTop = this.origin?.visibleRanges[0]?.start;
  private readonly highlight = vscode.window.createTextEditorDecorationType({
    backgroundColor: new vscode.ThemeColor('editor.findMatchHighlightBackground'),
  });
  private readonly filesShown = new Set<string | undefined>();
  private timer: NodeJS.Timeout | undefined;
  private showing = Promise.resolve();

  /** Shows the place after the delay, unless it has been passed over by then. */
  show(place: Place, delayMs: number): void {
    this.cancel();
    this.timer = setTimeout(() => {
      // A file that cannot be shown says why when it is chosen.
      this.showing = this.showing.then(() => this.reveal(place)).catch(() => undefined);
    }, delayMs);
  }

  cancel(): void {
    clearTimeout(this.timer);
  }

  /** Opens the chosen place, or without one returns to where the user was. */
  async finish(chosen: Place | undefined): Promise<void> {
    this.cancel();
    await this.showing;
    this.highlight.dispose();
    if (chosen) {
      await vscode.commands.executeCommand('vscode.open', chosen.uri, { selection: chosen.range, preview: false });
      this.filesShown.delete(chosen.uri.toString());
    } else if (this.filesShown.size > 0) {
      await this.restoreOrigin();
    }
    const leftovers = this.tabs().filter(
      (tab) => this.filesShown.has(fileOf(tab)) && !this.filesBefore.has(fileOf(tab)) && !tab.isDirty,
    );
    await vscode.window.tabGroups.close(leftovers, true);
  }

  /** VS Code replaces a group's object as its tabs change. */
  private tabs(): readonly vscode.Tab[] {
    return vscode.window.tabGroups.all.find((group) => group.viewColumn === this.column)?.tabs ?? [];
  }

  private async reveal({ uri, range }: Place): Promise<void> {
    this.filesShown.add(uri.toString());
    const editor = await vscode.window.showTextDocument(uri, { preview: true, preserveFocus: true });
    editor.setDecorations(this.highlight, range ? [range] : []);
    if (range) editor.revealRange(range, vscode.TextEditorRevealType.InCenter);
  }

  private async restoreOrigin(): Promise<void> {
    if (!this.origin) return;
    const document = await vscode.workspace.openTextDocument(this.origin.document.uri);
    const editor = await vscode.window.showTextDocument(document, this.origin.viewColumn);
    if (this.originSelections) editor.selections = this.originSelections;
    if (this.originTop) {
      editor.revealRange(new vscode.Range(this.originTop, this.originTop), vscode.TextEditorRevealType.AtTop);
    }
  }
}
