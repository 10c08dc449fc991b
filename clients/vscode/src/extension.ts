import * as vscode from 'vscode';
import { checkWorkspace, clearWorkspaceCheck, fixFile } from './checking';
import { completeAsLastResort } from './client';
import { SearchPicker } from './picker';
import type { SearchKind } from './protocol';
import { Server } from './server';
import { toggleChecking } from './settings';
import { StatusItem } from './status';

let activeServer: Server | undefined;

// The client library registers the server's own commands, such as nearmiss.addWord.
function registerCommands(server: Server, log: vscode.OutputChannel): vscode.Disposable[] {
  const search = (kind: SearchKind) => async () => new SearchPicker(await server.ready(), kind).run();
  const commands = {
    search: search('text'),
    searchSymbols: search('symbol'),
    searchFiles: search('file'),
    showWorkspaceTypos: () => server.ready().then(checkWorkspace),
    hideWorkspaceTypos: () => server.ready().then(clearWorkspaceCheck),
    fixFile: () => server.ready().then(fixFile),
    toggle: toggleChecking,
    restart: () => server.restart(),
    showLog: () => {
      log.show();
    },
  };
  return Object.entries(commands).map(([name, run]) => vscode.commands.registerCommand(`nearmiss.${name}`, run));
}

export function activate(context: vscode.ExtensionContext): void {
  const log = vscode.window.createOutputChannel('nearmiss');
  const status = new StatusItem();
  const server = (activeServer = new Server(context.extensionUri, log, status));
  context.subscriptions.push(
    log,
    status,
    ...registerCommands(server, log),
    completeAsLastResort(() => server.running),
    vscode.workspace.onDidGrantWorkspaceTrust(() => server.followProgram()),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration('nearmiss.enable')) status.draw();
      if (change.affectsConfiguration('nearmiss.server.path')) await server.followProgram();
    }),
  );
  void server.restart();
}

export async function deactivate(): Promise<void> {
  await activeServer?.stop();
}
