import { DateTime } from 'luxon';

export const COMPANY = { name: 'Emberwick Candle Works', timeZone: 'America/New_York', weightUnit: 'kg' };

/** The demo's users, named for what they do. None has a password. */
export const STAFF = {
  manager: { name: 'Operations manager', role: 'manager', seesCosts: true, accountType: '##normal' },
  buyer: { name: 'Purchasing desk', role: 'operator', seesCosts: true, accountType: '##normal' },
  packer: { name: 'Packing bench', role: 'operator', seesCosts: false, accountType: '##normal' },
  maker: { name: 'Pouring room', role: 'operator', seesCosts: true, accountType: '##normal' },
  connector: { name: 'Web shop connector', role: 'operator', seesCosts: false, accountType: '##apiConnection' },
  accountant: { name: 'Outside accountant', role: 'manager', seesCosts: true, accountType: '##externalAuth' },
  support: { name: 'Support desk', role: 'manager', seesCosts: true, accountType: '##finaleStaff' },
} as const;
export type Person = keyof typeof STAFF | 'admin';

/** Sends inputs to a mutation, in order, and gives the id of each one's main record. */
export type Write = (by: Person, mutation: string, ...inputs: object[]) => Promise<string[]>;

/** What a chapter of the demo is told with. Dates count back from today, and nothing else varies between runs. */
export interface Story {
  write: Write;
  /** A date, or with `time` a moment on the company's clock. */
  ago: (days: number, time?: string) => string;
  ahead: (days: number) => string;
}

export function storyOf(write: Write, now: Date): Story {
  const today = DateTime.fromJSDate(now, { zone: COMPANY.timeZone });
  const ahead = (days: number): string => today.plus({ days }).toFormat('yyyy-MM-dd');
  return { write, ahead, ago: (days, time) => (time ? `${ahead(-days)}T${time}` : ahead(-days)) };
}
