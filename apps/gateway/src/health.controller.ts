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
    const states = await Promise.all(
      SERVICE_NAMES.map(async (service) => [service, await this.services.problemOf(service)] as const),
    );
    const problems = Object.fromEntries(states.filter(([, problem]) => problem !== null));
    const waitingFor = Object.keys(problems);
    if (waitingFor.length) void reply.code(503).send({ ready: false, waitingFor, problems });
    else void reply.send({ ready: true, waitingFor });
  }
}
