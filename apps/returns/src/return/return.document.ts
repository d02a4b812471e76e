import { present } from '@tallyhouse/domain';
import { withCurrency } from '@tallyhouse/lines';
import type { DocumentType } from '@tallyhouse/write-path';
import { type Receipt, Return } from './return.entity';
import { returnEvent } from './return.event';

export const returns: DocumentType<Return> = {
  kind: 'return',
  typename: 'Return',
  entity: Return,
  derived: ['products', 'reasons', 'subtotal', 'totalUnits'],
  settle: (document, { objects = [] }) => {
    const named = ({ shipment, ...receipt }: Receipt): Receipt => ({
      ...receipt,
      shipment: typeof shipment === 'number' ? present(objects[shipment], 'the shipment of a receipt').id : shipment,
    });
    return {
      ...withCurrency(document),
      lines: document.lines.map((line) => ({ ...line, receipts: line.receipts.map(named) })),
    };
  },
  event: returnEvent,
};
