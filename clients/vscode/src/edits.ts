// Applies the server's edits and tells their result. With the library's handler the preview starts
// with nothing ticked, and a part of an edit counts as all of it.
import * as vscode from 'vscode';
import * as lsp from 'vscode-languageclient/node';
import { withoutLinks } from './text';

interface FileChange {
  document: vscode.TextDocument;
  /** Null if the server has read the file from the disk. */
  version: number | null;
  edits: vscode.TextEdit[];
}

function changesOf(client: lsp.LanguageClient, edit: lsp.WorkspaceEdit): Promise<FileChange[]> {
  const convert = client.protocol2CodeConverter;
  const changes = (edit.documentChanges ?? []).filter((change) => lsp.TextDocumentEdit.is(change));
  return Promise.all(
    changes.map(async ({ textDocument, edits }) => ({
      document: await vscode.workspace.openTextDocument(convert.asUri(textDocument.uri)),
      version: textDocument.version,
      edits: edits.map((each) => convert.asTextEdit(each)),
    })),
  );
}

async function whyUnfit({ document, version }: FileChange): Promise<string | undefined> {
  const name = vscode.workspace.asRelativePath(document.uri);
  if (version !== null) return document.version === version ? undefined : `${name} has changed; try again`;
  const saved = new TextDecoder().decode(await vscode.workspace.fs.readFile(document.uri));
  return document.getText() === saved ? undefined : `${name} reads differently here; open it first`;
}

/** The server lists a file's edits from first to last. */
function textAfter({ document, edits }: FileChange): string {
  const text = document.getText();
  let result = '';
  let done = 0;
  for (const { range, newText } of edits) {
    result += text.slice(done, document.offsetAt(range.start)) + newText;
    done = document.offsetAt(range.end);
  }
  return result + text.slice(done);
}

/**
 * An entry that needs confirmation opens the preview, where it starts unticked. So only one needs it,
 * of a kind that the preview neither shows nor applies.
 */
function askForPreview(edit: vscode.WorkspaceEdit, label: string): void {
  const nothing = vscode.NotebookEdit.updateNotebookMetadata({});
  edit.set(vscode.Uri.parse('untitled:nearmiss-preview'), [[nothing, { label, needsConfirmation: true }]]);
}

async function show(client: lsp.LanguageClient, { type, message }: lsp.ShowMessageParams): Promise<void> {
  const text = withoutLinks(message);
  if (type === lsp.MessageType.Error) await vscode.window.showErrorMessage(text);
  else if (type !== lsp.MessageType.Warning) await vscode.window.showInformationMessage(text);
  else if (!message.includes('in the log')) await vscode.window.showWarningMessage(text);
  else if (await vscode.window.showWarningMessage(text, 'Show Log')) client.outputChannel.show();
}

export function handleEdits(client: lsp.LanguageClient): void {
  // The label of an edit that was applied in part. The server's message about it starts the same way.
  let partial: string | undefined;

  client.onRequest(lsp.ApplyWorkspaceEditRequest.type, async ({ edit, label = '' }) => {
    const changes = await changesOf(client, edit);
    const failureReason = (await Promise.all(changes.map(whyUnfit))).find(Boolean);
    if (failureReason) return { applied: false, failureReason };

    const whole = new vscode.WorkspaceEdit();
    for (const { document, edits } of changes) whole.set(document.uri, edits);
    if (!Object.values(edit.changeAnnotations ?? {}).some((each) => each.needsConfirmation)) {
      return { applied: await vscode.workspace.applyEdit(whole) };
    }
    askForPreview(whole, label);
    const expected = changes.map(textAfter);
    const applied = await vscode.workspace.applyEdit(whole);
    if (applied && changes.some(({ document }, i) => document.getText() !== expected[i])) partial = label;
    return { applied };
  });

  client.onNotification(lsp.ShowMessageNotification.type, (params) => {
    if (partial !== undefined && params.message.startsWith(partial)) {
      const message = `${partial}: changed only the ticked places, so names or links may no longer match`;
      params = { type: lsp.MessageType.Warning, message };
      partial = undefined;
    }
    void show(client, params);
  });
}
