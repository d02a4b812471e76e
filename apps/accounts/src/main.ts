import { runStandalone } from '@tallyhouse/service';
import { accountsModule } from './accounts.module';

runStandalone(accountsModule);
