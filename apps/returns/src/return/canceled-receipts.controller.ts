import { Controller, Inject } from '@nestjs/common';
import { type CanceledReceipt, type Company, type Received, canceledReceiptsTopic } from '@tallyhouse/contracts';
import { type Outcome, type Work, Writer, save } from '@tallyhouse/documents';
import { Context, type Resources } from '@tallyhouse/graph';
import { Consumes } from '@tallyhouse/messaging';
import { RESOURCES } from '@tallyhouse/service';
import { returns } from './return.entity';
import { withoutReceipts } from './return.rules';

/** Forgetting a receipt reads no setting and no permission. It only stamps the user who canceled. */
const ANY_COMPANY: Company = { name: '', timeZone: 'UTC', weightUnit: 'kg', approvalThreshold: null };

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
      await this.writer.write('receiptCanceled', [{ sent: {}, prepare: () => (work) => forget(work, data) }], context);
    }
  }
}

async function forget(work: Work, { returnId, shipment }: CanceledReceipt): Promise<Outcome> {
  const document = await work.load(returns, returnId);
  const counted = document.lines.some(({ receipts }) => receipts.some((receipt) => receipt.shipment === shipment));
  return counted ? save(returns, withoutReceipts(document, [shipment])) : { saves: [] };
}
