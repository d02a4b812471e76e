import { Controller, Inject } from '@nestjs/common';
import { type LedgerCommand, type Received, ledgerCommandsTopic } from '@tallyhouse/contracts';
import { Consumes } from '@tallyhouse/messaging';
import { Ledger } from './ledger';

@Controller()
export class LedgerController {
  constructor(@Inject(Ledger) private readonly ledger: Ledger) {}

  @Consumes(ledgerCommandsTopic)
  post(commands: Received<LedgerCommand>[]): Promise<void> {
    return this.ledger.post(commands);
  }
}
