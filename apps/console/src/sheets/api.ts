import type { Api } from '@tallyhouse/sheets';
import { post } from '../kit';

export const api: Api = (query, variables) => post('/graphql', { query, variables });

export function download(name: string, parts: BlobPart[]): void {
  const href = URL.createObjectURL(new Blob(parts));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  // The browser reads it only after the click has returned.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
