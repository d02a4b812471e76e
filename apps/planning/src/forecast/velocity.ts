import { MEMORY_DAYS } from './fading';
import { type Series, type Span, demandWithin, openWithin } from './series';

export const VELOCITY_DAYS = 30;

const lengthOf = (spans: Span[]): number => spans.reduce((sum, [from, to]) => sum + to - from, 0);

/**
 * Mean daily demand over those of the last 30 days that had something to sell or, if none had, of the last 30 before
 * it ran out. The 30 days begin at this time of day, and `onFirstDay` is the demand of what was left of that day.
 */
export function velocityOf(series: Series, today: number, onFirstDay: number): number {
  const end = openWithin(series, [today + 1 - MEMORY_DAYS, today + 1]).at(-1)?.[1];
  if (end === undefined) return 0;
  const isRecent = end > today + 1 - VELOCITY_DAYS;
  const to = isRecent ? today + 1 : end;
  const span: Span = [to - VELOCITY_DAYS, to];
  const days = lengthOf(openWithin(series, span));
  // The rest of the first day makes a whole one with today, unless today has had nothing to sell.
  const part = isRecent ? onFirstDay : 0;
  return (demandWithin(series, span) + part) / (days + (part && end <= today ? 1 : 0));
}
