import { api, unique } from '../support/client';
import { newSite } from '../support/site';

type Site = Awaited<ReturnType<typeof newSite>>;

const [books, shop] = [unique('Books'), unique('Shop')];
let booksUrl: string;

beforeAll(async () => {
  [booksUrl] = await Promise.all([
    api.write('integrationCreate', { name: books }),
    api.write('integrationCreate', { name: shop }),
  ]);
});

const drafts = {
  variance: (s: Site) => ({ type: 'FACILITY', facility: s.location, lines: [{ product: s.sku, quantity: 1 }] }),
  build: (s: Site) => ({ product: s.sku, quantity: 1, location: s.location }),
  shipment: (s: Site) => s.purchaseInput(1, { advanceTo: null }),
};

describe.each(Object.entries(drafts))('sync reports on a %s', (kind, draft) => {
  async function documents(count: number): Promise<string[]> {
    const results = await api.attempt(`${kind}CreateMany`, Array(count).fill(draft(await newSite())));
    return results.map(({ objects }: any) => objects[0].url);
  }
  const report = (id: unknown, status: string, more?: object) => ({ id, integration: books, status, ...more });
  const keeping = async (ids: string[], filters: string) =>
    (await api.list(kind, `${kind}Url: ${JSON.stringify(ids)}, ${filters}`, `url: ${kind}Url`)).map(({ url }) =>
      ids.indexOf(url),
    );

  it('filters by each status, and takes no report as not synced', async () => {
    const ids = await documents(5);
    const statuses = ['SYNCED', 'PARTIALLY_SYNCED', 'SKIPPED', 'FAILED'];
    await api.attempt(
      `${kind}SyncReportMany`,
      statuses.map((status, i) => report(ids[i], status)),
    );
    const options = ['##crStatusPushed', 'Partially synced', '##crStatusSkipped', 'Has error', '##crStatusNotPushed'];
    for (const [i, option] of options.entries())
      expect(await keeping(ids, `connectionRelationSyncStatuses: "${option}"`)).toEqual([i]);
    expect(await keeping(ids, 'connectionRelationErrorDates: { begin: "2024-01-01" }')).toEqual([3]);
    expect(await keeping(ids, 'connectionRelationErrorDates: { end: "2024-01-01" }')).toEqual([]);
    expect(await keeping(ids, `connectionRelationIntegration: "${books}"`)).toEqual([0, 1, 2, 3]);
    expect(
      await keeping(ids, `connectionRelationIntegration: "${shop}", connectionRelationSyncStatuses: "Not synced"`),
    ).toHaveLength(5);
  });

  it('keeps the last error after a success, and each integration apart', async () => {
    const [id = ''] = await documents(1);
    await api.attempt(`${kind}SyncReportMany`, [
      report(id, 'FAILED', { error: 'No such account' }),
      report(id, 'SYNCED', { externalId: 'J-1' }),
      report(id, 'SKIPPED', { integration: shop }),
    ]);
    const fields = `connectionRelationSyncStatuses connectionRelationErrorDates connectionRelationList { name }
      connectionRelation(integration: "${books}") { integrationUrl status externalId errorMessage }`;
    expect(await api.get(kind, id, fields)).toEqual({
      connectionRelationSyncStatuses: '##crStatusSkipped',
      connectionRelationErrorDates: expect.stringMatching(/Z$/),
      connectionRelationList: [{ name: shop }, { name: books }],
      connectionRelation: {
        integrationUrl: booksUrl,
        status: '##crStatusPushed',
        externalId: 'J-1',
        errorMessage: 'No such account',
      },
    });
  });

  it('neither blocks a step nor is lost to one', async () => {
    const ids = await documents(10);
    await Promise.all(
      ids.flatMap((id) => [api.write(`${kind}Cancel`, { id }), api.write(`${kind}SyncReport`, report(id, 'SYNCED'))]),
    );
    expect(await keeping(ids, 'connectionRelationSyncStatuses: "Synced", status: "Canceled"')).toHaveLength(10);
  });

  it('refuses an unknown document or integration, and an error on a success', async () => {
    const [id] = await documents(1);
    const inputs = [
      report('none', 'SYNCED'),
      report(id, 'SYNCED', { integration: unique('None') }),
      report(id, 'SYNCED', { error: 'Oops' }),
    ];
    expect(await api.attempt(`${kind}SyncReportMany`, inputs)).toMatchObject([
      { code: 'NOT_FOUND', path: 'id' },
      { code: 'NOT_FOUND', path: 'integration' },
      { code: 'INVALID_INPUT', path: 'error' },
    ]);
  });
});
