import type { FieldChange } from '@tallyhouse/contracts';
import type { Statement } from '@tallyhouse/database';
import type { Directory } from '@tallyhouse/directory';
import type { DocumentType } from './document-type';
import { type Stamp, WHEN_POSTED } from './stored-document';

type Names = Pick<Directory, 'products' | 'parties' | 'facilities'>;

/** A record before and after a write. */
export interface Edit {
  type: Pick<DocumentType, 'kind'> & { derived?: string[]; pricesAreCosts?(document: never): boolean };
  id: string;
  before: object;
  after: object;
}

const BOOKKEEPING = ['seq', 'id', 'createdAt', 'createdBy', 'updatedAt', 'updatedBy'];
/** Within lines: what no user enters. */
const WORKED_OUT = /^(id|enteredAt|receipts|convertedAmount|allocated\w+)$/;
/** These go by a property's name, so that a new field is kept safe before anyone thinks of it. */
const SECRET = /hash|secret|token/i;
const COST = /Cost$/;
const PRICE = /price|amount|subtotal/i;

const REFERENCES: [property: RegExp, nameOf: (names: Names, key: number) => string | undefined][] = [
  [/^product$/, ({ products }, key): string | undefined => products.get(key)?.sku],
  [/^(party|customer|supplier|carrier)$/, ({ parties }, key): string | undefined => parties.get(key)?.name],
  [
    /^(facility|location|sublocation|origin|destination|parent|packedIn)$/,
    ({ facilities }, key): string | undefined => facilities.get(key)?.name,
  ],
];

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;
const isStamp = (value: unknown): boolean => isObject(value) && Object.keys(value).sort().join() === 'at,user';
const hasParts = (value: unknown): boolean => isObject(value) && (!Array.isArray(value) || value.some(isObject));

/** The fields that differ, down to each field of each line. Other records are named as they are called now. */
export function changesOf({ type, id, before, after }: Edit, { at, user }: Stamp, names: Names): FieldChange[] {
  const skipped = new Set([...BOOKKEEPING, ...(type.derived ?? [])]);
  const hidesPrices = !!type.pricesAreCosts?.(after as never);
  const changes: FieldChange[] = [];
  const compare = (path: string, name: string, was: unknown, is: unknown): void => {
    if (was === is || is === WHEN_POSTED || isStamp(was) || isStamp(is)) return;
    if (hasParts(was) || hasParts(is)) {
      const [old, next] = [was, is].map((each) => (isObject(each) ? each : {})) as [
        Record<string, unknown>,
        Record<string, unknown>,
      ];
      const isList = Array.isArray(was ?? is);
      for (const key of new Set([...Object.keys(old), ...Object.keys(next)])) {
        if (path ? WORKED_OUT.test(key) : skipped.has(key)) continue;
        compare(isList ? `${path}[${key}]` : path ? `${path}.${key}` : key, key, old[key], next[key]);
      }
      return;
    }
    const [from, to] = [textOf(name, was, names), textOf(name, is, names)];
    if (from === to && (typeof is !== 'number' || typeof was !== 'number')) return;
    const isSecret = SECRET.test(name);
    changes.push({
      kind: type.kind,
      record: id,
      at,
      changedBy: user,
      field: path.replace(/Hash$/, ''),
      before: isSecret ? from && '(hidden)' : from,
      after: isSecret ? to && '(hidden)' : to,
      isCost: COST.test(name) || (hidesPrices && PRICE.test(name)),
    });
  };
  compare('', '', before, after);
  return changes;
}

function textOf(name: string, value: unknown, names: Names): string | null {
  if (Array.isArray(value)) return value.join(', ') || null;
  if (typeof value === 'number')
    return REFERENCES.find(([property]) => property.test(name))?.[1](names, value) ?? String(value);
  return typeof value === 'boolean' ? String(value) : (value as string | null | undefined) || null;
}

/** Two lists of changes as one, where the second took place within the same write. */
export function combined(first: FieldChange[], second: FieldChange[]): FieldChange[] {
  if (!second.length) return first;
  const keyOf = ({ kind, record, field }: FieldChange): string => `${kind}/${record}\0${field}`;
  const last = new Map(second.map((change) => [keyOf(change), change.after]));
  const amended = first.map((change) =>
    last.has(keyOf(change)) ? { ...change, after: last.get(keyOf(change)) ?? null } : change,
  );
  return amended.filter(({ before, after }) => before !== after);
}

export const CHANGE_COLUMNS =
  'id, kind, record, at, changed_by AS "changedBy", field, before, after, is_cost AS "isCost"';

export function insertChanges(changes: FieldChange[]): Statement | null {
  if (!changes.length) return null;
  return {
    sql: `INSERT INTO field_change (kind, record, at, changed_by, field, before, after, is_cost)
      SELECT * FROM json_to_recordset($1) AS sent (kind text, record text, at timestamptz, "changedBy" integer, field text, before text, after text, "isCost" boolean)`,
    values: [JSON.stringify(changes)],
  };
}
