import * as vscode from 'vscode';
import * as lsp from 'vscode-languageclient/node';
import { handleEdits } from './edits';
import type { Program } from './program';
import { settings } from './settings';

/** What a person writes in, as opposed to output channels and the old side of a diff. */
const SCHEMES = ['file', 'untitled', 'vscode-notebook-cell', 'vscode-scm', 'vscode-userdata'];

const capabilities: lsp.StaticFeature = {
  fillClientCapabilities(offered) {
    // The library pulls diagnostics for tabs only, which leaves out the commit message box.
    delete offered.textDocument?.diagnostic;
    // The status item shows the index's progress, and once is enough.
    delete offered.window?.workDoneProgress;
    offered.experimental = { nearmissStatus: true };
  },
  initialize: () => undefined,
  getState: () => ({ kind: 'static' }),
  clear: () => undefined,
};

class Client extends lsp.LanguageClient {
  /** The log gets these. The library's own pop-ups would repeat our clearer one. */
  override error(message: string, data?: unknown, popUp?: boolean | 'force'): void {
    super.error(message, data, this.state === lsp.State.Running && popUp);
  }
}

export function createClient(program: Program, log: vscode.OutputChannel): lsp.LanguageClient {
  const client = new Client(
    'nearmiss',
    { command: program.command, args: ['lsp'], options: { cwd: program.cwd } },
    {
      documentSelector: SCHEMES.map((scheme) => ({ scheme })),
      diagnosticCollectionName: 'nearmiss',
      initializationOptions: settings,
      // eslint-disable-next-line @typescript-eslint/no-deprecated -- the simplest way to push changes.
      synchronize: { configurationSection: 'nearmiss' },
      initializationFailedHandler: () => false,
      outputChannel: log,
      revealOutputChannelOn: lsp.RevealOutputChannelOn.Never,
      middleware: { provideCompletionItem: () => null }, // See completeAsLastResort.
    },
  );
  client.registerFeature(capabilities);
  handleEdits(client);
  return client;
}

/**
 * The library's completion provider would rank with the language's own, and mix words into a list of
 * members. VS Code asks a provider for `*` only when those have nothing.
 */
export function completeAsLastResort(running: () => lsp.LanguageClient | undefined): vscode.Disposable {
  return vscode.languages.registerCompletionItemProvider('*', {
    async provideCompletionItems(document, position, token, context) {
      const client = running();
      const isWanted = settings().get<boolean>('completion');
      if (!client || !isWanted || !SCHEMES.includes(document.uri.scheme)) return null;
      const params = client.code2ProtocolConverter.asCompletionParams(document, position, context);
      const list = await client.sendRequest(lsp.CompletionRequest.type, params, token).catch(() => null);
      return client.protocol2CodeConverter.asCompletionResult(list, undefined, token);
    },
  });
}
