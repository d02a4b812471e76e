import { runStandalone } from '@tallyhouse/service';
import { accountsModule } from './accounts.module';
import { SetupNotice } from './setup/setup-notice';

// A launcher that forked this process prints the link itself.
const notices = process.send ? [] : [SetupNotice];

runStandalone({ ...accountsModule, providers: [...(accountsModule.providers ?? []), ...notices] });
