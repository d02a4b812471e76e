import { DAY_MS, type Instant } from '@tallyhouse/domain';

/** From `since` up to, but not including, `until`. Null leaves that end open. */
export interface Span {
  since: Instant | null;
  until: Instant | null;
}

export type DaySpan = Record<keyof Span, Instant>;

export const dayFrom = (since: Instant): DaySpan => ({
  since,
  until: new Date(Date.parse(since) + DAY_MS).toISOString(),
});

/** What these days, which are in order and lie within the span, leave of it. */
export function gapsBetween(days: readonly DaySpan[], whole: Span): Span[] {
  const starts = [whole.since, ...days.map(({ until }) => until)];
  const ends = [...days.map(({ since }) => since), whole.until];
  return starts
    .map((since, i) => ({ since, until: ends[i] ?? null }))
    .filter(({ since, until }) => since === null || since !== until);
}
