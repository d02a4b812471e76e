import { invalid } from './refusal';

export interface LotDates {
  expiresOn: string | null;
  madeOn: string | null;
}

const PREFIX = /^(?:lot|mfg|exp):\s*/i;
const FORBIDDEN = /[\p{Extended_Pictographic}\p{So}\p{C}\p{Zl}\p{Zp}\p{Variation_Selector}]/u;
const MAX_LENGTH = 100;

/** Reads a lot as it is typed or as it is displayed, with its prefix. The empty string is no lot. */
export function parseLot(text: string): string {
  const lot = withoutLotPrefix(text);
  if (FORBIDDEN.test(lot)) throw invalid('A lot cannot hold emoji, pictorial symbols or control characters.');
  if (lot.length > MAX_LENGTH) throw invalid(`A lot has at most ${MAX_LENGTH} characters.`);
  return lot;
}

export function checkLotDates({ expiresOn, madeOn }: LotDates, path = 'expiryDate'): void {
  if (expiresOn && madeOn && expiresOn < madeOn) throw invalid('A lot cannot expire before it was made.', path);
}

export const withoutLotPrefix = (text: string): string => text.trim().replace(PREFIX, '');

export function lotLabel(lot: string, { expiresOn, madeOn }: Partial<LotDates>): string {
  return `${expiresOn ? 'Exp' : madeOn ? 'Mfg' : 'Lot'}: ${lot}`;
}
