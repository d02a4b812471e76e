export type { DaySpan, Span } from './day-spans';
export * from './day-totals';
export * from './keeper';
export * from './migrations/changed-days';
export { wrongDays } from './upkeep';
