import { type Calendar, DAY_MS, type Day } from '@tallyhouse/domain';

/** The day of a date or moment, counted from 1 January 1970. */
export const dayNumber = (calendar: Calendar, date: string): number => Date.parse(calendar.dayOf(date)) / DAY_MS;

export const dateOfDay = (day: number): Day => new Date(day * DAY_MS).toISOString().slice(0, 10);
