import * as vscode from 'vscode';
import { type LanguageClient, State } from 'vscode-languageclient/node';
import { createClient } from './client';
import { chooseProgram, probe } from './program';
import { statusNotification } from './protocol';
import type { StatusItem } from './status';
import { messageOf, withoutLinks } from './text';

/** Starts, restarts and stops the server, one step at a time. */
export class Server {
  private client: LanguageClient | undefined;
  private command: string | undefined;
  private lastStep = Promise.resolve();

  constructor(
    private readonly extension: vscode.Uri,
    private readonly log: vscode.OutputChannel,
    private readonly status: StatusItem,
  ) {}

  get running(): LanguageClient | undefined {
    return this.client?.isRunning() ? this.client : undefined;
  }

  /** Waits for a start that is under way. Rejects if the server is not running after it. */
  async ready(): Promise<LanguageClient> {
    await this.lastStep;
    if (!this.running) throw new Error('The server is not running. Try "nearmiss: Restart Server".');
    return this.running;
  }

  restart(): Promise<void> {
    return (this.lastStep = this.stop().then(() => this.start()));
  }

  /** Restarts if the settings, or the workspace's trust, now choose another program. */
  async followProgram(): Promise<void> {
    await this.lastStep;
    if (chooseProgram(this.extension).command !== this.command) await this.restart();
  }

  async stop(): Promise<void> {
    await this.lastStep;
    const client = this.client;
    this.client = undefined;
    // The library kills a server that does not answer, and then rejects.
    await client?.dispose().catch((error: unknown) => {
      this.log.appendLine(messageOf(error));
    });
  }

  private async start(): Promise<void> {
    const program = chooseProgram(this.extension);
    this.command = program.command;
    this.status.showServer('starting');
    try {
      this.log.appendLine(`Starting ${program.command}: ${await probe(program)}`);
      this.client = createClient(program, this.log);
      this.follow(this.client);
      await this.client.start();
    } catch (error) {
      this.status.showServer('stopped');
      void this.complain(`nearmiss cannot start ${program.command}: ${messageOf(error)}`);
    }
  }

  private follow(client: LanguageClient): void {
    client.onNotification(statusNotification, (index) => {
      this.status.showIndex(index);
    });
    // After a crash the library starts the server again, unless it keeps crashing.
    client.onDidChangeState(({ newState }) => {
      if (client !== this.client) return;
      if (newState === State.Starting) this.status.showServer('starting');
      else this.status.showServer(newState === State.Running ? 'running' : 'stopped');
    });
  }

  private async complain(message: string): Promise<void> {
    this.log.appendLine(message);
    const choice = await vscode.window.showErrorMessage(withoutLinks(message), 'Open Settings', 'Show Log');
    if (choice === 'Show Log') this.log.show();
    else if (choice) await vscode.commands.executeCommand('workbench.action.openSettings', 'nearmiss.server.path');
  }
}
