import { Controller, Inject } from '@nestjs/common';
import { type CanceledReceipt, type Company, type Received, canceledReceiptsTopic } from '@tallyhouse/contracts';
import { Context, type Resources } from '@tallyhouse/graph';
import { Consumes } from '@tallyhouse/messaging';
import { RESOURCES } from '@tallyhouse/service';
import { type CurrentWrite, type Outcome, Writer, save } from '@tallyhouse/write-path';
import { returns } from './return.document';
import { withoutReceipts } from './return.rules';

/** Forgetting a receipt reads no setting and no permission. It only stamps the user who canceled. */
const ANY_COMPANY: Company = {
  name: '',
  timeZone: 'UTC',
  weightUnit: 'kg',
  currency: '',
  costMethod: 'AVERAGE',
  approvalThreshold: null,
};

/** Has a return publish its state again when one of its receipts is canceled, even after it has closed. */
@Controller()
export class CanceledReceiptsController {
  constructor(
    @Inject(Writer) private readonly writer: Writer,
    @Inject(RESOURCES) private readonly resources: Resources,
  ) {}

  /** A refusal can be dropped: a return that is busy is still open, and its next step asks shipments for itself. */
  @Consumes(canceledReceiptsTopic)
  async follow(messages: Received<CanceledReceipt>[]): Promise<void> {
    for (const { data, traceId = data.shipment } of messages) {
      const caller = { user: data.user, name: '', role: 'operator', seesCosts: false, company: ANY_COMPANY } as const;
      const context = new Context({ caller, traceId, display: false, freshness: {} }, this.resources);
      await this.writer.write(
        'receiptCanceled',
        [{ sent: {}, prepare: () => (write) => forget(write, data) }],
        context,
      );
    }
  }
}

async function forget(write: CurrentWrite, { returnId, shipment }: CanceledReceipt): Promise<Outcome> {
  const document = await write.load(returns, returnId);
  const counted = document.lines.some(({ receipts }) => receipts.some((receipt) => receipt.shipment === shipment));
  return counted ? save(returns, withoutReceipts(document, [shipment])) : { saves: [] };
}
