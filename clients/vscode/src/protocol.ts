// The server's extensions to the protocol. See docs/language-server.md.
import { NotificationType, type Range, RequestType } from 'vscode-languageclient/node';

export type SearchKind = 'text' | 'symbol' | 'file';

export interface Hit {
  uri: string;
  range: Range;
  distance: number;
  text: string;
  textRange: { start: number; end: number };
}

export interface SearchResult {
  hits: Hit[];
  truncated: boolean;
}

export interface IndexStatus {
  indexing: boolean;
  files: number;
  filesDone: number;
  filesTotal: number;
}

export const searchRequest = new RequestType<{ query: string; kind: SearchKind }, SearchResult, void>(
  'nearmiss/search',
);

export const statusNotification = new NotificationType<IndexStatus>('nearmiss/didChangeStatus');
