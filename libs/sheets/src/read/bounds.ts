import { Unreadable } from './cell';

const MB = 1024 * 1024;

export const MAX_FILE_BYTES = 50 * MB;
export const LIMITS = {
  unpackedBytes: 200 * MB,
  rows: 600_000,
  /** Empty ones too, up to the last one of each row that has a value. */
  cells: 20_000_000,
};

/** Told how far a long task has come. It resolves once a page has had its turn to draw, and rejects to stop the task. */
export type Progress = (text: string) => Promise<void>;

export const figure = (count: number): string => count.toLocaleString('en-US');

export function checkSize(rows: number, cells: number): void {
  if (rows > LIMITS.rows) throw new Unreadable(`The file is over the limit of ${figure(LIMITS.rows)} rows. Split it.`);
  if (cells > LIMITS.cells)
    throw new Unreadable(`The file is over the limit of ${figure(LIMITS.cells)} cells. Split it, or remove columns.`);
}

export function checkUnpacked(bytes: number): void {
  if (bytes > LIMITS.unpackedBytes)
    throw new Unreadable(`The workbook unpacks to more than the limit of ${LIMITS.unpackedBytes / MB} MB. Split it.`);
}
