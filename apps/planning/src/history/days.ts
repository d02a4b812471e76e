import type { Calendar, Day, Instant } from '@tallyhouse/domain';

const DAY_MS = 86_400_000;

/** The day of a date or moment, counted from 1 January 1970. */
export const dayNumber = (calendar: Calendar, date: string): number => Date.parse(calendar.dayOf(date)) / DAY_MS;

export const dateOfDay = (day: number): Day => new Date(day * DAY_MS).toISOString().slice(0, 10);

export const daysBefore = (moment: Instant, days: number): Instant =>
  new Date(Date.parse(moment) - days * DAY_MS).toISOString();
