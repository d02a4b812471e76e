import { rebuildLedger } from '@tallyhouse/stock-ledger';
import { Command } from 'commander';
import { auditDayTotals } from '../audit/day-totals-audit';
import { auditPlanning } from '../audit/planning-audit';
import { Report } from '../audit/report';
import { connectTo, runOnDatabase } from '../on-database';

export const rebuildCommand = new Command('rebuild')
  .description(
    "Restore the ledger's balances and costs from its entries, and append what the journal lacks. Postings wait meanwhile.",
  )
  .action(() =>
    runOnDatabase(async (settings, lifetime) => {
      const report = new Report();
      const ledger = await connectTo('stock-ledger', settings, lifetime);
      await rebuildLedger(ledger, report);
      await auditPlanning(await connectTo('planning', settings, lifetime), ledger, report, true);
      await auditDayTotals(settings, lifetime, report, true);
      process.stdout.write(report.count ? `Put right ${report.total}.\n` : 'Nothing needed putting right.\n');
    }),
  );
