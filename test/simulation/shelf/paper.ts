import type { Move, Pile, Wording } from './shelf';

const DAY = 86_400_000;
const START = Date.UTC(2024, 2, 1);

export const dayOf = (day: number) => new Date(START + day * DAY).toISOString().slice(0, 10);

/** What a paper says of when it happened. Papers that give the same day alone have the same `time`. */
export interface Stamp {
  day: number;
  time: number;
  date: string;
  timed: boolean;
}

export function timed(day: number, minute: number): Stamp {
  const time = START + day * DAY + minute * 60_000;
  return { day, time, date: new Date(time).toISOString(), timed: true };
}

export function byDay(day: number, { closing = false } = {}): Stamp {
  return { day, time: START + (day + 1) * DAY - (closing ? 1 : 2), date: dayOf(day), timed: false };
}

export interface CountLine {
  /** Whether the line speaks of a pile. */
  covers: (pile: Pile) => boolean;
  /** It is about one pile, and not a total of several. */
  exact: boolean;
  found: Map<Pile, number>;
}

/** A document, with the truth behind it. Only `mutation` and `input` ever reach Tallyhouse. */
export interface Paper extends Stamp {
  id: string;
  kind: string;
  mutation: string;
  input: Record<string, unknown>;
  /** What it does to the piles. A mistake did none of it. */
  moves: Move[];
  counts: CountLine[];
  /** The line that the picker was sent with, which may be entered in place of the lines that say what was taken. */
  open?: { wording: Wording; candidates: Pile[]; takes: Move[]; lines: object[] };
  /** Piles that even its fullest lines cannot tell apart: loose units from cases, and the dock from the bins. */
  blurred: Pile[];
  /** Papers that must be in before it. */
  after: Paper[];
  mistaken?: boolean;
  cancels?: Paper;
  /** The units that it shows to be lost. */
  lost?: number;
}

export const gives = (paper: Paper, pile: Pile) => paper.moves.some((move) => move.pile === pile && move.units > 0);
export const takes = (paper: Paper, pile: Pile) => paper.moves.some((move) => move.pile === pile && move.units < 0);
export const moves = (paper: Paper, pile: Pile) => paper.moves.some((move) => move.pile === pile);
export const touches = (paper: Paper, pile: Pile) => moves(paper, pile) || paper.counts.some((c) => c.covers(pile));
