import { containing } from '@tallyhouse/database';
import { Refusal, distinct, fold, invalid } from '@tallyhouse/domain';
import { described } from '@tallyhouse/graph';
import { matchAny } from './filters';
import type { Field, Filter, Query, Search } from './spec';
import { stringsOf } from './strings';

const MAX_TERMS = 20;

const SEARCH_CUSTOM_TYPE = described(
  'A search that can look in more fields, and bring in related records.',
  `input searchCustomFilter {
    ${described('Words that must all occur. Quoted text is one phrase.', 'terms: String')}
    ${described('More fields to look in, custom fields among them.', 'include: [String]')}
    ${described('References, such as `orderUrl`. Records that share one with a match are added.', 'extend: [String]')}
  }`,
);

function termsOf(text: unknown): string[] {
  const matches = [
    ...stringsOf(text)
      .join(' ')
      .matchAll(/"([^"]*)"|[^\s"]+/g),
  ];
  const terms = distinct(matches.map(([word, phrase]) => (phrase ?? word).trim()).filter(Boolean));
  if (terms.length > MAX_TERMS) throw new Refusal('LIMIT_EXCEEDED', `A search has a limit of ${MAX_TERMS} words.`);
  return terms;
}

/** The `search` and `searchCustom` filters of one collection. */
export class Searcher {
  constructor(
    private readonly search: Search,
    private readonly fields: Record<string, Field<never>>,
    private readonly from: (query: Query) => Promise<string>,
  ) {}

  filters(): Record<string, Filter> {
    return {
      search: {
        type: 'String',
        label: 'Search',
        about: 'Words that must all occur, in any letter case. Quoted text is one phrase.',
        where: (terms, query) => this.match(terms, [], query),
      },
      searchCustom: {
        type: 'searchCustomFilter',
        label: 'Search',
        about: 'As `search`, with more fields or related records.',
        definitions: [SEARCH_CUSTOM_TYPE],
        where: (value, query) => this.matchCustom(value as Record<string, unknown>, query),
      },
    };
  }

  private async matchCustom({ terms, include, extend }: Record<string, unknown>, query: Query): Promise<string> {
    const match = this.match(terms, distinct(stringsOf(include)), query);
    const references = this.references();
    const conditions = [match];
    for (const name of distinct(stringsOf(extend))) {
      const column = references.get(name);
      if (!column)
        throw invalid(`"${name}" cannot extend this search. Use one of: ${[...references.keys()].join(', ')}.`);
      conditions.push(`${column} IN (SELECT ${column} FROM ${await this.from(query)} WHERE ${match})`);
    }
    return conditions.map((condition) => `(${condition})`).join(' OR ');
  }

  private references(): Map<string, string> {
    const relations = Object.entries(this.fields).flatMap(([name, { entity, column }]): [string, string][] =>
      entity && column
        ? [
            [`${name}Url`, column],
            [name, column],
          ]
        : [],
    );
    return new Map([...relations, ...Object.entries(this.search.extend ?? {})]);
  }

  private match(text: unknown, include: string[], query: Query): string {
    const { columns, customFields } = this.included(include, query);
    const conditions = termsOf(text).map((term) => {
      const pattern = query.bind(containing(term));
      const own = [this.search.text, ...columns].map((sql) => `(${sql})::text ILIKE ${pattern}`);
      return `(${[...own, ...this.related(fold(term), customFields, query)].join(' OR ')})`;
    });
    return conditions.join(' AND ') || 'true';
  }

  private included(names: string[], { context }: Query): { columns: string[]; customFields: string[] } {
    if (!names.length) return { columns: [], customFields: [] };
    const fields = new Map(Object.entries(this.fields).filter(([, { column, entity }]) => column && !entity));
    const products = this.search.products ? context.directory.products.all() : [];
    const custom = distinct(products.flatMap(({ customFields }) => customFields.map(({ name }) => name)));
    for (const name of names) {
      if (fields.get(name)?.cost) context.requireCosts(`Searching ${name}`);
      if (fields.has(name) || custom.some((each) => fold(each) === fold(name))) continue;
      throw invalid(`"${name}" cannot be searched. Use one of: ${[...fields.keys(), ...custom].join(', ')}.`);
    }
    return { columns: names.flatMap((name) => fields.get(name)?.column ?? []), customFields: names.map(fold) };
  }

  /** Names are matched in the directory, so a renamed record is found by its present name. */
  private related(term: string, customFields: string[], query: Query): string[] {
    const { directory } = query.context;
    const { products, facilities, parties } = this.search;
    const has = (text: string | null): boolean => !!text && fold(text).includes(term);
    const among = (target: Search['products'] | string[], find: () => { key: number }[]): string[] => {
      const keys = target ? find().map(({ key }) => key) : [];
      return target && keys.length ? [matchAny(target, keys, query)] : [];
    };
    return [
      ...among(products, () =>
        directory.products
          .all()
          .filter(
            (product) =>
              has(product.sku) ||
              has(product.title) ||
              product.customFields.some(({ name, value }) => customFields.includes(fold(name)) && has(value)),
          ),
      ),
      ...among(facilities, () => directory.facilities.all().filter(({ name }) => has(name))),
      ...among(parties, () => directory.parties.all().filter(({ name }) => has(name))),
    ];
  }
}
