import { Controller, Get, Inject, Res } from '@nestjs/common';
import { SERVICE_NAMES } from '@tallyhouse/contracts';
import { Services } from '@tallyhouse/service';
import type { FastifyReply } from 'fastify';

@Controller()
export class HealthController {
  constructor(@Inject(Services) private readonly services: Services) {}

  @Get('healthz')
  alive(): string {
    return 'ok';
  }

  @Get('readyz')
  async ready(@Res() reply: FastifyReply): Promise<void> {
    const states = await Promise.all(SERVICE_NAMES.map((service) => this.services.isReady(service)));
    const waitingFor = SERVICE_NAMES.filter((_, i) => !states[i]);
    void reply.code(waitingFor.length ? 503 : 200).send({ ready: !waitingFor.length, waitingFor });
  }
}
