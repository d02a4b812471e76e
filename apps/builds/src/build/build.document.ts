import { decimal } from '@tallyhouse/domain';
import { type DocumentType, NO_LEDGER_EFFECT, WHEN_POSTED, postedEffect } from '@tallyhouse/write-path';
import { Build, PLAIN } from './build.entity';
import { buildEvent } from './build.event';
import { inputLines, unitsMade } from './output.rules';

export const builds: DocumentType<Build> = {
  kind: 'build',
  typename: 'Build',
  entity: Build,
  derived: ['consumes', 'lotLabel', 'followsBom', 'bomAtStart', 'unitsOut'],
  event: buildEvent,
  settle(waiting, { at }) {
    // A step that 0.1.0 began lacks the newer columns.
    const build = { ...PLAIN, ...waiting };
    return { ...build, parts: build.parts.map((part) => (part.at === WHEN_POSTED ? { ...part, at } : part)) };
  },
  ledgerEffect(build) {
    if (build.status !== 'PRUN_STARTED' && build.status !== 'PRUN_COMPLETED') return NO_LEDGER_EFFECT;
    const taken = inputLines(build).map(({ product, units }) => ({ product, units: decimal.negate(units) }));
    return postedEffect([...taken, ...unitsMade(build)]);
  },
};
