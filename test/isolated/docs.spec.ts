import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { moment } from '../simulation/reader';
import { ownInstance } from '../support/instance';

const root = join(__dirname, '../..');
const pages = [
  'README.md',
  // Its examples are dated before those of all other pages, and it locks them.
  'docs/month-end.md',
  'docs/costing.md',
  'docs/webhooks.md',
  'docs/planning.md',
  'docs/reports.md',
  'docs/cost-methods.md',
  'docs/currencies.md',
  ...readdirSync(join(root, 'docs/workflows')).map((name) => `docs/workflows/${name}`),
];
const instance = ownInstance();

/** Each `graphql` block, with the `json` block that follows it, if one does. */
function examplesIn(page: string) {
  const blocks = [...readFileSync(join(root, page), 'utf8').matchAll(/^```(\w*)\n(.*?)^```/gms)];
  return blocks.flatMap(([, language, query], i) => {
    const next = blocks[i + 1];
    return language === 'graphql' ? [{ query: query!, shown: next?.[1] === 'json' ? JSON.parse(next[2]!) : null }] : [];
  });
}

describe('the examples in the docs', () => {
  it.each(pages)('run as %s shows them', async (page) => {
    const examples = examplesIn(page);
    expect(examples.length).toBeGreaterThan(0);
    let reported: string | undefined;
    for (const { query, shown } of examples) {
      const data = await instance.api.read(query, query.includes('$reported') ? { reported } : undefined);
      if (query.startsWith('query Report')) reported = await moment();
      if (shown) expect({ query, data }).toMatchObject({ data: shown.data ?? shown });
      else expect(JSON.stringify(data)).not.toMatch(/Mutation(Failure|Pending)|"reason"/);
    }
  });
});
