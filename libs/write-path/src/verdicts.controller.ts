import { Controller, Inject, type Type } from '@nestjs/common';
import { type Received, type ServiceName, type Verdict, verdictsTopic } from '@tallyhouse/contracts';
import { Consumes } from '@tallyhouse/messaging';
import { Writer } from './writer';

/** Each service has its own topic of verdicts, and so its own controller. */
export function verdictsController(service: ServiceName): Type {
  @Controller()
  class VerdictsController {
    constructor(@Inject(Writer) private readonly writer: Writer) {}

    @Consumes(verdictsTopic(service))
    settle(verdicts: Received<Verdict>[]): Promise<void> {
      return this.writer.settle(verdicts.map(({ data }) => data));
    }
  }
  return VerdictsController;
}
