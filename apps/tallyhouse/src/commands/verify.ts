import { verifyLedger } from '@tallyhouse/stock-ledger';
import { Command } from 'commander';
import { auditDayTotals } from '../audit/day-totals-audit';
import { DocumentAudit } from '../audit/document-audit';
import { auditPlanning } from '../audit/planning-audit';
import { Report } from '../audit/report';
import { connectTo, runOnDatabase } from '../on-database';
import { SERVICES } from '../services';

export const verifyCommand = new Command('verify')
  .description(
    'Recompute every balance, cost and journal total from the entries, and check the documents against them. Exits with 1 on any difference. Tallyhouse may be running.',
  )
  .action(() =>
    runOnDatabase(async (settings, lifetime) => {
      const report = new Report();
      const ledger = await connectTo('stock-ledger', settings, lifetime);
      await verifyLedger(ledger, report);
      await auditDayTotals(settings, lifetime, report, false);
      await auditPlanning(await connectTo('planning', settings, lifetime), ledger, report, false);
      const advice = report.count ? ' `tallyhouse rebuild` restores the balances, costs and journal.' : '';
      for (const { name, documents = [] } of SERVICES) {
        const types = documents.filter((type) => type.ledgerEffect !== undefined);
        if (!types.length) continue;
        const own = await connectTo(name, settings, lifetime);
        for (const type of types) await new DocumentAudit(type, own, ledger, report).run();
      }
      process.stdout.write(report.count ? `Found ${report.total}.${advice}\n` : 'No differences.\n');
      process.exitCode = report.count ? 1 : 0;
    }),
  );
