import type { DocumentType } from '@tallyhouse/write-path';
import { ShortCode } from './short-code.entity';

export const shortCodes: DocumentType<ShortCode> = {
  kind: 'shortcode',
  typename: 'ShortCode',
  entity: ShortCode,
  toRecord: ({ seq, id, product, packing, lot }) => ({ kind: 'shortCode', key: seq, code: id, product, packing, lot }),
};
