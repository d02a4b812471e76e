import { type JournalRequest, exportJournal } from '@tallyhouse/sheets';
import { api, download } from '../sheets/api';

/** Loaded only for an export. Gives the reasons why a package may refuse the file. */
export async function saveJournal(name: string, request: JournalRequest): Promise<string[]> {
  const { text, warnings } = await exportJournal(api, request);
  download(name, [text]);
  return warnings;
}
