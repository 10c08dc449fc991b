// The commands that the server carries out, with the feedback that a person expects of them.
import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';
import { ExecuteCommandRequest, type LanguageClient, WorkDoneProgress } from 'vscode-languageclient/node';
import { isEnabled } from './settings';
import { counted } from './text';

const MESSAGE_MS = 5000;

interface CheckResult {
  files: number;
  reports: number;
}

/** Resolves to nothing if the user cancels. */
function runCheck(client: LanguageClient): Thenable<CheckResult | undefined> {
  const options = { location: vscode.ProgressLocation.Notification, title: 'Checking spelling', cancellable: true };
  return vscode.window.withProgress(options, async (progress, cancellation) => {
    const params = { command: 'nearmiss.checkWorkspace', workDoneToken: randomUUID() };
    let shown = 0;
    const listener = client.onProgress(WorkDoneProgress.type, params.workDoneToken, (step) => {
      if (step.kind !== 'report' || step.percentage === undefined) return;
      progress.report({ message: step.message, increment: step.percentage - shown });
      shown = step.percentage;
    });
    try {
      return (await client.sendRequest(ExecuteCommandRequest.type, params, cancellation)) as CheckResult;
    } catch (error) {
      if (!cancellation.isCancellationRequested) throw error;
      return undefined;
    } finally {
      listener.dispose();
    }
  });
}

export async function checkWorkspace(client: LanguageClient): Promise<void> {
  const result = await runCheck(client);
  if (!result) return;
  if (result.reports === 0) {
    void vscode.window.showInformationMessage(isEnabled() ? 'nearmiss found no typos.' : 'nearmiss is turned off.');
    return;
  }
  const summary = `${counted(result.reports, 'typo')} in ${counted(result.files, 'file')}`;
  vscode.window.setStatusBarMessage(`nearmiss: ${summary}`, MESSAGE_MS);
  await vscode.commands.executeCommand('workbench.panel.markers.view.focus');
}

export async function clearWorkspaceCheck(client: LanguageClient): Promise<void> {
  await client.sendRequest(ExecuteCommandRequest.type, { command: 'nearmiss.clearWorkspace' });
}

export async function fixFile(client: LanguageClient): Promise<void> {
  const document = vscode.window.activeTextEditor?.document;
  if (!document) return;
  const { edits } = (await client.sendRequest(ExecuteCommandRequest.type, {
    command: 'nearmiss.fixAll',
    arguments: [{ uri: client.code2ProtocolConverter.asUri(document.uri) }],
  })) as { edits: number };
  vscode.window.setStatusBarMessage(`nearmiss: fixed ${counted(edits, 'typo')}`, MESSAGE_MS);
}
