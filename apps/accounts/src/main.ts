import { Module } from '@nestjs/common';
import { runStandalone } from '@tallyhouse/service';
import { AccountsModule } from './accounts.module';
import { SetupNotice } from './setup/setup-notice';

@Module({ imports: [AccountsModule], providers: [SetupNotice] })
class AccountsWithSetupNoticeModule {}

// A launcher that forked this process prints the link itself.
runStandalone(process.send ? AccountsModule : AccountsWithSetupNoticeModule);
