import { Controller, Inject } from '@nestjs/common';
import { type Delegation, type Received, type ShipmentRequest, shipmentRequestsTopic } from '@tallyhouse/contracts';
import type { Context } from '@tallyhouse/graph';
import { Consumes } from '@tallyhouse/messaging';
import { type Decide, Writer } from '@tallyhouse/write-path';
import { cancelPackJobs, setPackJobs } from './pack-jobs';
import { receiveReturn, sortReturn } from './return-goods';

/** Carries out the steps of returns that move stock. Their sender has checked the caller's role. */
@Controller()
export class RequestsController {
  constructor(@Inject(Writer) private readonly writer: Writer) {}

  @Consumes(shipmentRequestsTopic)
  serve(messages: Received<Delegation<ShipmentRequest>>[]): Promise<void> {
    return this.writer.serve(messages, prepare);
  }
}

function prepare(request: ShipmentRequest, context: Context): Decide | Promise<Decide> {
  switch (request.kind) {
    case 'receiveReturn':
      return receiveReturn(request, context);
    case 'sortReturn':
      return sortReturn(request, context);
    case 'setPackJobs':
      return setPackJobs(request, context);
    case 'cancelPackJobs':
      return cancelPackJobs(request);
  }
}
