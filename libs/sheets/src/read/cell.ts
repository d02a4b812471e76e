export interface Cell {
  /** What the cell shows, tidied. */
  text: string;
  /** A workbook's own number, which no way of spelling can make ambiguous. */
  number?: number;
  /** Why the cell has no usable value. */
  fault?: string;
}

export interface Row {
  /** As a spreadsheet numbers it, from 1. */
  number: number;
  cells: Cell[];
}

export interface Question {
  option: 'encoding' | 'sheet' | 'decimal' | 'dateOrder' | 'headerRow' | 'discount' | 'map';
  /** The field that a question about the match of columns is about. */
  field?: string;
  text: string;
  choices: { value: string; label: string }[];
}

/** A file that cannot be read at all, or not until a question is answered. */
export class Unreadable extends Error {
  constructor(
    reason: string,
    readonly question?: Question,
    /** The option that would let it be read. */
    readonly option?: 'plain',
  ) {
    super(reason);
  }
}

export const EMPTY: Cell = Object.freeze({ text: '' });

const PLAIN = /^[ -~]*$/;
const TERMINAL_COLOUR = /\p{Cc}\[[\d;]+m/gu;
const INVISIBLE = /(?![\t\n])\p{Cc}|[\u200b\ufeff]/gu;

/** Removes the differences that nobody can see: outer and no-break spaces, control characters, split accents. */
export function tidy(text: string): string {
  if (PLAIN.test(text)) return text.trim();
  return text
    .replace(/\r\n?/g, '\n')
    .replace(TERMINAL_COLOUR, '')
    .replace(INVISIBLE, '')
    .replace(/[\u00a0\u2007\u202f]/g, ' ')
    .normalize()
    .trim();
}

export const errorCell = (text: string): Cell => ({ text, fault: `The cell shows the spreadsheet error ${text}.` });

export const isEmpty = (cell: Cell | undefined): boolean => !cell?.text && !cell?.fault;

/** A, B, … Z, AA, from an index that starts at 0. */
export function columnLetter(index: number): string {
  return (index >= 26 ? columnLetter(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}

export const quoted = (text: string): string => `"${text.length > 60 ? `${text.slice(0, 60)}…` : text}"`;
