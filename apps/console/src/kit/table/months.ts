/** The first and last day of the month that lies so many after a day's own. */
export function monthOf(day: string, later = 0): { begin: string; end: string } {
  const [year = 0, month = 0] = day.split('-').map(Number);
  const dayAt = (months: number, date: number): string =>
    new Date(Date.UTC(year, month - 1 + months, date)).toISOString().slice(0, 10);
  return { begin: dayAt(later, 1), end: dayAt(later + 1, 0) };
}
