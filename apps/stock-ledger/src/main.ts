import { runStandalone } from '@tallyhouse/service';
import { StockLedgerModule } from './stock-ledger.module';

runStandalone(StockLedgerModule);
