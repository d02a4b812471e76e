import { recordUrl } from '@tallyhouse/domain';
import { type ArgumentNode, type DocumentNode, Kind, type NameNode, visit } from 'graphql';

/** A figure's name, then a facility's URL without its slashes: `/main/api/facility/100000` is `Mainapifacility100000`. */
const STOCK_COLUMN = /^stockColumn((?:QuantityOnHand|Reservations|OnOrder)Units)([A-Z\d]\w*)apifacility(\d+)$/;

const name = (value: string): NameNode => ({ kind: Kind.NAME, value });

/** Finale has fields for each facility. Here each becomes the product's own figure, with that facility as an argument. */
export function withStockColumns(document: DocumentNode): DocumentNode {
  return visit(document, {
    Field(node) {
      const [, figure, account = '', facility = ''] = STOCK_COLUMN.exec(node.name.value) ?? [];
      if (!figure) return undefined;
      const place: ArgumentNode = {
        kind: Kind.ARGUMENT,
        name: name('facilityUrlList'),
        value: { kind: Kind.STRING, value: recordUrl(account.toLowerCase(), 'facility', facility) },
      };
      return {
        ...node,
        alias: node.alias ?? node.name,
        name: name(`stock${figure}`),
        arguments: [...(node.arguments ?? []), place],
      };
    },
  });
}
