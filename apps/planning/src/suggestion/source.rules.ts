import type { Directory } from '@tallyhouse/directory';
import type { Past } from '../past/past';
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

/**
 * Where a location's needs of a built product are built: there if it has been lately, else where it last was. One that
 * never was is built on the spot, or where builds are first allowed.
 */
export function workshopOf(location: number, builtAt: readonly number[], { facilities }: Records): number {
  const canBuild = (key: number): boolean =>
    !!facilities.get(key)?.active && !!facilities.get(key)?.uses.includes('builds');
  const used = builtAt.map((key) => facilities.get(key)?.parent ?? key).filter(canBuild);
  if (used.includes(location) || (!used.length && canBuild(location))) return location;
  const allowed = (): number[] =>
    facilities.all().flatMap(({ key, parent }) => (parent === null && canBuild(key) ? key : []));
  return used[0] ?? allowed().sort((a, b) => a - b)[0] ?? location;
}
