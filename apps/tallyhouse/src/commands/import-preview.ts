import type { OptionName, Plan, Problem, Question } from '@tallyhouse/sheets';

type Sheets = typeof import('@tallyhouse/sheets');

export const flagOf = (option: OptionName): string =>
  `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

const hintOf = (option: OptionName | undefined): string =>
  option ? ` (${flagOf(option)}${option === 'map' ? ' field=column' : ''})` : '';

/** A file's own text must not steer the terminal. */
const printable = (line: string): string => line.replace(/\p{Cc}/gu, ' ');

export function problemLines(problems: Problem[], each: boolean, { grouped, placeOf }: Sheets): string[] {
  return (each ? problems : grouped(problems)).map((problem) =>
    printable([placeOf(problem), problem.message + hintOf(problem.option)].filter(Boolean).join(': ')),
  );
}

export function questionLines({ text, option, field, choices }: Question): string[] {
  const answer = (value: string): string => (field ? `${field}=${value}` : value.includes(' ') ? `"${value}"` : value);
  return [text, ...choices.map(({ value, label }) => `  ${flagOf(option)} ${answer(value)}: ${label}`)].map(printable);
}

/** How the file was read and what will change: in sum, and with `inFull` record by record. */
export function previewOf(plan: Plan, inFull: boolean, { counted, noticeText, summaryOf }: Sheets): string {
  const { headerRow, recognised, columns, notices } = plan;
  if (headerRow === null) return '';
  // An export has dozens of columns that nobody wants.
  const listed = recognised && !inFull ? columns.filter(({ field }) => field) : columns;
  const width = Math.max(...listed.map(({ heading }) => heading.length));
  const changes = inFull ? plan.changes.filter(({ action }) => action !== 'skip') : [];
  const where = headerRow ? `below the header in row ${headerRow}` : 'with no header';
  return [
    `Read ${counted(plan.rowCount, 'row')} ${where} (${plan.format}).`,
    ...(recognised ? [`Recognised ${recognised}.`] : []),
    ...listed.map(
      ({ letter, heading, field, samples }) =>
        `  ${letter.padEnd(2)} ${headerRow ? heading.padEnd(width) : samples.join(', ').slice(0, 40).padEnd(40)}  ${field ? `→ ${field}` : '  (not imported)'}`,
    ),
    ...(listed.length < columns.length
      ? [`  and ${counted(columns.length - listed.length, 'column')} not imported`]
      : []),
    ...notices.flatMap((notice) => (notice.warning ? [] : `Note: ${noticeText(notice)}`)),
    ...notices.flatMap((notice) => (notice.warning ? `Warning: ${noticeText(notice)}${hintOf(notice.option)}` : [])),
    ...changes.map(({ action, noun, name, detail }) => `  ${action} ${noun} ${name}${detail && `: ${detail}`}`),
    ...summaryOf(plan.changes),
  ]
    .map((line) => `${printable(line)}\n`)
    .join('');
}
