import { wrongDays } from '@tallyhouse/day-totals';
import type { Lifetime, Settings } from '@tallyhouse/service';
import type { Findings } from '@tallyhouse/stock-ledger';
import { connectTo } from '../on-database';
import { SERVICES } from '../services';

/** Checks the totals that reports keep of each day. With `mend`, a wrong day is left to be added up again. */
export async function auditDayTotals(
  settings: Settings,
  lifetime: Lifetime,
  findings: Findings,
  mend: boolean,
): Promise<void> {
  for (const { name, dayTotals } of SERVICES) {
    if (!dayTotals) continue;
    const database = await connectTo(name, settings, lifetime);
    for (const totals of dayTotals)
      for (const day of await wrongDays(database, totals, mend))
        findings.difference(
          `The reports' totals for ${day.slice(0, 10)} in ${totals.spec.table} differ from their records.`,
        );
  }
}
