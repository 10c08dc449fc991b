import * as vscode from 'vscode';

export function settings(): vscode.WorkspaceConfiguration {
  return vscode.workspace.getConfiguration('nearmiss');
}

export function isEnabled(): boolean {
  return settings().get('enable', true);
}

/** Changes the setting where it takes effect: the workspace's, if that has one. */
export async function toggleChecking(): Promise<void> {
  const isGlobal = settings().inspect('enable')?.workspaceValue === undefined;
  await settings().update('enable', !isEnabled(), isGlobal);
}
