import { Inject, Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import { Settings } from '@tallyhouse/service';
import { loggerFor } from '@tallyhouse/telemetry';
import { SetupLinks } from './setup-links';

/** Logs the set-up link where no launcher prints it. */
@Injectable()
export class SetupNotice implements OnApplicationBootstrap {
  constructor(
    @Inject(SetupLinks) private readonly links: SetupLinks,
    @Inject(Settings) private readonly settings: Settings,
  ) {}

  async onApplicationBootstrap(): Promise<void> {
    const token = await this.links.issue();
    if (!token) return;
    const link = `${this.settings.values.TALLYHOUSE_PUBLIC_URL ?? ''}/setup#${token}`;
    loggerFor('accounts').warn(
      { link },
      'No admin has a password. Open this link on the gateway, within a day, to set one.',
    );
  }
}
