import { createHash, timingSafeEqual } from 'node:crypto';
import { Controller, Get, Headers, Inject, Res } from '@nestjs/common';
import { Settings } from '@tallyhouse/service';
import { METRICS_CONTENT_TYPE, scrape } from '@tallyhouse/telemetry';
import type { FastifyReply } from 'fastify';
import { Authenticator } from './authenticator';
import { Rejection } from './rejection';

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

@Controller()
export class MetricsController {
  constructor(
    @Inject(Authenticator) private readonly authenticator: Authenticator,
    @Inject(Settings) private readonly settings: Settings,
  ) {}

  @Get('metrics')
  async metrics(@Headers('authorization') header: string | undefined, @Res() reply: FastifyReply): Promise<void> {
    if (await this.admits(header ?? '')) void reply.type(METRICS_CONTENT_TYPE).send(await scrape());
    else
      throw new Rejection(
        401,
        'UNAUTHENTICATED',
        'Send "Authorization: Bearer" with TALLYHOUSE_METRICS_TOKEN or an admin\'s key.',
      );
  }

  /** The token needs no other service, so it still works during the outages that metrics are for. */
  private async admits(header: string): Promise<boolean> {
    const token = this.settings.values.TALLYHOUSE_METRICS_TOKEN;
    if (token && timingSafeEqual(digest(header), digest(`Bearer ${token}`))) return true;
    return (await this.authenticator.callerOf(header))?.role === 'admin';
  }
}
