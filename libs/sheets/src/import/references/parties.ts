import { entryOf, fold, groupBy, idOf } from '@tallyhouse/domain';
import { allOf } from '../../pages';
import { quoted } from '../../read/cell';
import type { Change, Write } from '../plan';
import { type Planner, once } from '../planner';

export interface Party {
  partyId: string;
  partyUrl: string;
  name: string;
  roles: string[];
  status: string;
}

export class Parties<P extends Party = Party> {
  private readonly byName: Map<string, P[]>;
  private readonly byId: Map<string, P>;
  private readonly planned = new Map<string, { name: string; roles: string[]; change: Change }>();

  private constructor(
    private readonly planner: Planner,
    all: P[],
  ) {
    this.byName = groupBy(all, ({ name }) => fold(name));
    this.byId = new Map(all.map((party) => [party.partyId, party]));
  }

  static async load<P extends Party = Party>(planner: Planner, more = ''): Promise<Parties<P>> {
    const selection = `partyId partyUrl name roles status ${more}`;
    return new Parties(planner, await allOf<P>(planner.api, { list: 'party', selection }));
  }

  withId(id: string | undefined): P | undefined {
    return this.byId.get(id ?? '');
  }

  named(row: number, field: string, name: string): P | undefined {
    const found = this.byName.get(fold(name)) ?? [];
    const ids = found.map(({ partyId }) => partyId).join(' and ');
    if (found.length > 1)
      this.planner.problem(row, field, `Parties ${ids} are both called ${quoted(name)}. Use the party's id.`);
    return found[0];
  }

  /** By name, id or URL. */
  find(row: number, field: string, text: string): P | undefined {
    return this.named(row, field, text) ?? this.withId(idOf('party', text));
  }

  /** The count of parties is in the key, so a name that a renaming has freed can be made again. */
  creation(input: Write['input']): Write {
    return once('partyCreate', input, this.byId.size);
  }

  /** What a document calls the party in a cell: its name, which is the same before and after it is made. */
  reference(row: number, field: 'customer' | 'supplier' | 'carrier', text: string): string | undefined {
    const role = field.toUpperCase();
    const party = this.find(row, field, text);
    if (!party) return this.missing(row, field, text);
    if (!party.roles.includes(role)) this.planner.problem(row, field, `${party.name} is not a ${field}.`);
    if (party.status !== 'PARTY_ENABLED') this.planner.problem(row, field, `${party.name} is inactive.`);
    const isPlain = this.byName.get(fold(party.name))?.length === 1 && !this.withId(party.name);
    return isPlain ? party.name : party.partyUrl;
  }

  private missing(row: number, field: string, name: string): string | undefined {
    if (!this.planner.options.createParties) {
      this.planner.problem(row, field, `There is no ${field} ${quoted(name)}.`, 'createParties');
      return undefined;
    }
    const role = field.toUpperCase();
    const planned = entryOf(this.planned, fold(name), () => {
      const change: Change = {
        action: 'create',
        noun: 'party',
        name,
        detail: field,
        rows: [row],
        write: this.creation({ name, roles: [role] }),
      };
      this.planner.changes.push(change);
      return { name, roles: [role], change };
    });
    if (!planned.roles.includes(role)) {
      planned.roles = [...planned.roles, role].sort();
      planned.change.write = this.creation({ name: planned.name, roles: planned.roles });
    }
    return planned.name;
  }
}
