import { type DocumentType, NO_LEDGER_EFFECT, postedEffect, signedUnits } from '@tallyhouse/write-path';
import { Build } from './build.entity';
import { buildEvent } from './build.event';

export const builds: DocumentType<Build> = {
  kind: 'build',
  typename: 'Build',
  entity: Build,
  derived: ['consumes', 'lotLabel', 'followsBom', 'bomAtStart'],
  event: buildEvent,
  ledgerEffect({ status, components, product, quantity, quantityProduced }) {
    if (status !== 'PRUN_STARTED' && status !== 'PRUN_COMPLETED') return NO_LEDGER_EFFECT;
    const made = status === 'PRUN_COMPLETED' ? [{ product, units: quantityProduced ?? quantity }] : [];
    return postedEffect([...signedUnits(components, '-1'), ...made]);
  },
};
