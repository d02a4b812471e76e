import type { Database } from '@tallyhouse/database';
import { forgetCopy, wrongInCopy } from '@tallyhouse/planning';
import { type Findings, PlanningController } from '@tallyhouse/stock-ledger';

/** Holds planning's copy of each product's days against the ledger. With `mend`, a wrong copy is made again. */
export async function auditPlanning(
  planning: Database,
  ledger: Database,
  findings: Findings,
  mend: boolean,
): Promise<void> {
  const wrong = await wrongInCopy(planning, new PlanningController(ledger));
  for (const sku of wrong) findings.difference(`Planning has other demand for ${sku} than the ledger.`);
  if (mend && wrong.length) await forgetCopy(planning);
}
