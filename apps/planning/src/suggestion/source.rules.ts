import type { Directory } from '@tallyhouse/directory';
import type { Past } from '../history/past';
import { DEFAULTS } from '../rule/rule.entity';
import type { Source } from './suggestion';

export type Records = Pick<Directory, 'products' | 'parties' | 'facilities' | 'suppliersOf'>;

/** Its first active supplier, else that of its last purchase. With neither, one that has a bill of materials is built. */
export function sourceOf(product: number, hasBill: boolean, records: Records, past: Past): Source {
  const canSupply = (key: number | null | undefined): key is number => {
    const party = records.parties.get(key);
    return !!party?.active && party.roles.includes('SUPPLIER');
  };
  const last = past.of(product).lastPurchase;
  const terms = records.suppliersOf(product).find(({ supplier }) => canSupply(supplier)) ?? null;
  const supplier = terms?.supplier ?? (canSupply(last?.supplier) ? last.supplier : null);
  const isBuilt = hasBill && supplier === null;
  const promised = terms?.leadDays ?? records.parties.get(supplier)?.leadTime ?? null;
  const measured = promised === null && supplier !== null ? past.measuredLead(supplier, product) : null;
  return {
    isBuilt,
    supplier,
    terms,
    lastPrice: !isBuilt && last && (supplier === null || last.supplier === supplier) ? last.unitPrice : null,
    leadDays: promised ?? measured ?? DEFAULTS.leadDays,
    leadSource: promised !== null ? 'PROMISED' : measured !== null ? 'MEASURED' : 'ASSUMED',
  };
}
