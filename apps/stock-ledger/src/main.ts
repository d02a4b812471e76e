import { runStandalone } from '@tallyhouse/service';
import { stockLedgerModule } from './stock-ledger.module';

runStandalone(stockLedgerModule);
