import type { Row } from '../../read/cell';
import { squash } from '../kind';
import { namesOf } from '../match/headings';
import { ERPNEXT } from './erpnext';
import { FINALE } from './finale';
import type { Format } from './format';
import { INVENTREE } from './inventree';
import { MAGENTO } from './magento';
import { ODOO } from './odoo';
import { QUICKBOOKS } from './quickbooks';
import { SHOPIFY } from './shopify';
import { SQUARE } from './square';
import { TALLYHOUSE } from './tallyhouse';
import { WOOCOMMERCE } from './woocommerce';
import { XERO } from './xero';
import { ZOHO } from './zoho';

export type { Format } from './format';

/** The first that fits is taken, so within a system the more particular ones come first. */
export const FORMATS: Format[] = [
  TALLYHOUSE,
  SHOPIFY,
  WOOCOMMERCE,
  MAGENTO,
  SQUARE,
  ODOO,
  ERPNEXT,
  QUICKBOOKS,
  XERO,
  ZOHO,
  INVENTREE,
  FINALE,
].flat();

const MARKS = FORMATS.map(({ marks }) => marks.map((mark) => mark.split('|').map(squash)));

export function recognise(header: Row): Format | undefined {
  const headings = new Set(namesOf(header).flat());
  return FORMATS[MARKS.findIndex((marks) => marks.every((any) => any.some((name) => headings.has(name))))];
}
