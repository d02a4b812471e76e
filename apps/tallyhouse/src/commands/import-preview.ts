import type { OptionName, Plan, Problem } from '@tallyhouse/sheets';

type Wording = Pick<typeof import('@tallyhouse/sheets'), 'counted' | 'noticeText' | 'placeOf' | 'summaryOf'>;

export const flagOf = (option: OptionName): string =>
  `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

export function problemLine(problem: Problem, { placeOf }: Wording): string {
  const { message, option } = problem;
  const hint = option ? ` (${flagOf(option)}${option === 'map' ? ' field=column' : ''})` : '';
  return [placeOf(problem), message + hint].filter(Boolean).join(': ');
}

/** How the file was read and what will change: in sum, and with `inFull` record by record. */
export function previewOf(plan: Plan, inFull: boolean, { counted, noticeText, summaryOf }: Wording): string {
  if (plan.headerRow === null) return '';
  const width = Math.max(...plan.columns.map(({ heading }) => heading.length));
  const changes = inFull ? plan.changes.filter(({ action }) => action !== 'skip') : [];
  return [
    `Read ${counted(plan.rowCount, 'row')} below the header in row ${plan.headerRow} (${plan.format}).`,
    ...plan.columns.map(
      ({ letter, heading, field }) =>
        `  ${letter.padEnd(2)} ${heading.padEnd(width)}  ${field ? `→ ${field}` : '  (not imported)'}`,
    ),
    ...plan.notices.map((notice) => `Note: ${noticeText(notice)}`),
    ...changes.map(({ action, noun, name, detail }) => `  ${action} ${noun} ${name}${detail && `: ${detail}`}`),
    ...summaryOf(plan.changes),
  ]
    .map((line) => `${line.replace(/\p{Cc}/gu, ' ')}\n`)
    .join('');
}
