export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Keeps VS Code from drawing `$(name)` in a label as an icon. */
export function withoutIcons(text: string): string {
  return text.replace(/\$\([\w~-]+\)/g, '\\$&');
}

/** Keeps VS Code from drawing `[text](command:…)` in a notification as a link. */
export function withoutLinks(text: string): string {
  return text.replaceAll('](', '] (');
}
