import { Module } from '@nestjs/common';
import { ledgerEntriesTopic, revaluationsTopic, stockChangesTopic, stockLevelsTopic } from '@tallyhouse/contracts';
import { ServiceModule } from '@tallyhouse/service';
import {
  Cancellation,
  EntryCostRow,
  EntryRow,
  PendingEntry,
  Posting,
  PriceRevision,
  StockCount,
  Withdrawal,
} from './entry/entry.entity';
import { stockLevelState } from './events/stock-levels';
import { documentExtensions } from './figures/document-fields';
import { FiguresController } from './figures/figures.controller';
import { OpenWorkController } from './figures/open-work.controller';
import { historyCollection } from './history/history.collection';
import { AccountsController } from './journal/accounts.controller';
import { AccountsResolver, accountsPart, accountsType } from './journal/accounts.resolver';
import { journalCollection } from './journal/journal.collection';
import { JournalLine, NumberedJournalLine, charts } from './journal/journal.entity';
import { journalSummaryPart, journalSummaryType } from './journal/summary';
import { valuationChangesPart, valuationChangesType } from './known-at/changes';
import { lotCollection } from './lot/lot.collection';
import { lotChangeCollection } from './lot/lot-change.collection';
import { lotChanges } from './lot/lot-change.entity';
import { LotResolver } from './lot/lot.resolver';
import { costShareMigration } from './migrations/cost-share';
import { costMethodsMigration } from './migrations/cost-methods';
import { knownAtMigration } from './migrations/known-at';
import { ledgerMigration } from './migrations/ledger';
import { ownAccountsMigration } from './migrations/own-accounts';
import { reportDaysMigration } from './migrations/report-days';
import { roomForReplaysMigration } from './migrations/room-for-replays';
import { shelfRulesMigration } from './migrations/shelf-rules';
import { slowLaneMigration } from './migrations/slow-lane';
import { stockChangesMigration } from './migrations/stock-changes';
import { verdictHorizonMigration } from './migrations/verdict-horizon';
import { periodLockCollection } from './period/period-lock.collection';
import { periodLocks } from './period/period-lock.entity';
import { PeriodLockResolver } from './period/period-lock.resolver';
import { timeZoneChangePart, timeZoneChangeType } from './period/time-zone';
import { PlanningController } from './planning/planning.controller';
import { Ledger } from './posting/ledger';
import { LedgerController } from './posting/ledger.controller';
import { LostStepsController } from './posting/lost-steps.controller';
import { SlowLane } from './posting/slow-lane';
import { lotTracePart, lotTraceType } from './recall/lot-trace';
import { reports } from './reports/reports';
import { productExtension } from './stock/product-fields';
import { productStockCollection } from './stock/product-stock.collection';
import { stockCollection } from './stock/stock.collection';
import { BalanceRow, CommitmentRow, Lot, PlaceRow } from './stock/stock.entity';
import { forgetVerdicts } from './store/old-verdicts';
import { dailyBalanceType, dailyBalancesPart } from './valuation/daily-balances';
import { valuationPart, valuationType } from './valuation/valuation';

export * from './audit/audit';
export { PlanningController };

@Module({
  imports: [
    ServiceModule.forRoot({
      name: 'stock-ledger',
      migrations: [
        ledgerMigration,
        roomForReplaysMigration,
        shelfRulesMigration,
        slowLaneMigration,
        verdictHorizonMigration,
        costMethodsMigration,
        ownAccountsMigration,
        knownAtMigration,
        costShareMigration,
        reportDaysMigration,
        stockChangesMigration,
      ],
      documents: [periodLocks, charts, lotChanges],
      entities: [
        Posting,
        EntryRow,
        EntryCostRow,
        Cancellation,
        Withdrawal,
        PriceRevision,
        StockCount,
        PendingEntry,
        BalanceRow,
        CommitmentRow,
        Lot,
        PlaceRow,
        JournalLine,
        NumberedJournalLine,
      ],
      collections: [
        stockCollection,
        productStockCollection,
        lotCollection,
        historyCollection,
        journalCollection,
        periodLockCollection,
        lotChangeCollection,
      ],
      extensions: [productExtension, ...documentExtensions],
      types: [
        valuationType,
        valuationChangesType,
        dailyBalanceType,
        lotTraceType,
        accountsType,
        journalSummaryType,
        timeZoneChangeType,
        ...reports.types,
      ],
      parts: [
        valuationPart,
        valuationChangesPart,
        dailyBalancesPart,
        lotTracePart,
        accountsPart,
        journalSummaryPart,
        timeZoneChangePart,
        ...reports.parts,
      ],
      dayTotals: reports.dayTotals,
      publishes: [ledgerEntriesTopic, revaluationsTopic, stockLevelsTopic, stockChangesTopic],
      forget: forgetVerdicts,
      workers: [SlowLane],
      republish: [stockLevelState],
    }),
  ],
  controllers: [
    LedgerController,
    FiguresController,
    OpenWorkController,
    LostStepsController,
    AccountsController,
    PlanningController,
  ],
  providers: [PeriodLockResolver, AccountsResolver, LotResolver, Ledger, SlowLane],
})
export class StockLedgerModule {}
