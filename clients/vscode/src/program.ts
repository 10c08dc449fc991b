import { execFile } from 'node:child_process';
import { homedir } from 'node:os';
import * as path from 'node:path';
import * as vscode from 'vscode';
import { settings } from './settings';

const PROBE_TIMEOUT_MS = 10_000;

export interface Program {
  command: string;
  /** Never the workspace, where an empty entry of PATH would find its files. */
  cwd: string;
}

/**
 * The program that the settings name, else the bundled one. VS Code hides an untrusted workspace's
 * own setting, but the user's may also point into the workspace.
 */
export function chooseProgram(extension: vscode.Uri): Program {
  const cwd = extension.fsPath;
  const bundled = path.join(cwd, 'server', 'bin', 'nearmiss');
  const configured = settings().get('server.path', '').trim();
  const command = configured.startsWith('~/') ? homedir() + configured.slice(1) : configured || bundled;
  if (path.isAbsolute(command) || !command.includes('/')) return { command, cwd };
  const folder = vscode.workspace.isTrusted ? vscode.workspace.workspaceFolders?.[0] : undefined;
  return { command: folder ? path.resolve(folder.uri.fsPath, command) : bundled, cwd };
}

/** Resolves to the program's version, or rejects with the reason that it cannot run. */
export function probe({ command, cwd }: Program): Promise<string> {
  return new Promise((resolve, reject) => {
    execFile(command, ['--version'], { cwd, timeout: PROBE_TIMEOUT_MS }, (error, output, log) => {
      if (!error) resolve(output.trim());
      else if (error.code === 'ENOENT') reject(new Error('there is no such program'));
      else if (error.code === 'EACCES') reject(new Error('it is not executable'));
      else if (error.killed) reject(new Error('it does not answer'));
      else reject(new Error(log.trim() || error.message));
    });
  });
}
