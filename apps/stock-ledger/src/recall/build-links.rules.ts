import { type Decimal, type Instant, entryOf, groupBy, toScaled } from '@tallyhouse/domain';
import type { Rule } from '../entry/codes';

/** An entry of a build. Within one build, ids are in the order of its steps. */
export interface BuildEntry {
  id: number;
  product: number;
  lot: string;
  at: Instant;
  rule: Rule;
  units: Decimal;
  document: string;
}

const keyOf = ({ product, lot }: Pick<BuildEntry, 'product' | 'lot'>): string => `${product}|${lot}`;

/**
 * The entries on the other side of the builds from `traced`: with direction 1 the outputs that those components may be
 * in, and with -1 the components that may be in those outputs. `all` has what the builds took, gave back and made.
 */
export function linkedBy(all: BuildEntry[], traced: BuildEntry[], direction: 1 | -1): BuildEntry[] {
  const tracedIn = groupBy(traced, ({ document }) => document);
  return [...groupBy(all, ({ document }) => document)].flatMap(([document, entries]) => {
    const mayBeIn = relationIn(entries);
    const own = tracedIn.get(document) ?? [];
    return direction > 0
      ? entries.filter((each) => each.rule === 'output' && own.some((component) => mayBeIn(component, each)))
      : entries.filter((each) => each.rule === 'consume' && own.some((output) => mayBeIn(each, output)));
  });
}

/**
 * Nobody records which lot went into which unit, so a component may be in all that was finished after it was issued.
 * The exceptions: a lot that was all given back is in nothing, and lots that keep their names in a rework do not mix.
 */
function relationIn(entries: BuildEntry[]): (component: BuildEntry, output: BuildEntry) => boolean {
  const kept = new Map<string, { units: bigint }>();
  for (const each of entries)
    if (each.rule !== 'output') entryOf(kept, keyOf(each), () => ({ units: 0n })).units -= toScaled(each.units);
  const made = new Set(entries.filter(({ rule }) => rule === 'output').map(keyOf));
  const isUsed = (entry: BuildEntry): boolean => !!kept.get(keyOf(entry))?.units;
  const keepsName = (entry: BuildEntry): boolean => !!entry.lot && isUsed(entry) && made.has(keyOf(entry));
  return (component, output) =>
    component.id < output.id &&
    isUsed(component) &&
    !(
      component.product === output.product &&
      component.lot !== output.lot &&
      keepsName(component) &&
      keepsName(output)
    );
}
