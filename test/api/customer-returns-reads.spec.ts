import { randomBytes } from 'node:crypto';
import { api, unique } from '../support/client';
import { afterSale } from '../support/customer-return';
import { newSite } from '../support/site';
import { newUser } from '../support/user';

describe('attachments', () => {
  const download = async (id: string) =>
    (
      await api.read(
        'query ($id: ID!) { it: returnAttachment(attachmentId: $id) { fileName contentType size content } }',
        { id },
      )
    ).it;
  async function newReturn() {
    const site = await newSite();
    return api.write('returnCreate', { location: site.location, lines: [{ product: site.sku, quantity: 1 }] });
  }

  it('gives back the bytes of the largest file, until it is removed', async () => {
    const id = await newReturn();
    const file = {
      fileName: 'dent.png',
      contentType: 'image/png',
      content: randomBytes(5 * 1024 * 1024).toString('base64'),
    };
    const attachmentId = await api.write('returnAttachmentAdd', { id, ...file });
    const { content, ...found } = await download(attachmentId);
    expect([content === file.content, found]).toEqual([
      true,
      { fileName: 'dent.png', contentType: 'image/png', size: 5 * 1024 * 1024 },
    ]);
    expect(
      await api.get('return', id, 'hasAttachment shown: hasAttachment(formatter: "default") attachments { fileName }'),
    ).toEqual({
      hasAttachment: '##hasAttachment',
      shown: 'Attachment',
      attachments: [{ fileName: 'dent.png' }],
    });
    await api.write('returnAttachmentRemove', { id, attachmentId });
    expect([await download(attachmentId), await api.get('return', id, 'hasAttachment')]).toEqual([
      null,
      { hasAttachment: null },
    ]);
  });

  it('refuses a file that is too large, not base64 or badly named, and one from a viewer', async () => {
    const [id, viewer] = await Promise.all([newReturn(), newUser('viewer')]);
    const add = (more: object, client = api) =>
      client.attempt('returnAttachmentAdd', { id, fileName: 'a.txt', content: 'aGk=', ...more });
    expect(await add({ content: Buffer.alloc(5 * 1024 * 1024 + 1).toString('base64') })).toMatchObject({
      code: 'LIMIT_EXCEEDED',
    });
    expect(await add({ content: 'Hello, world!' })).toMatchObject({ code: 'INVALID_INPUT', path: 'content' });
    expect(await add({ fileName: 'photos/a.txt' })).toMatchObject({ code: 'INVALID_INPUT', path: 'fileName' });
    expect(await add({}, viewer)).toMatchObject({ code: 'FORBIDDEN' });
    expect(await api.get('return', id, 'attachments { id }')).toEqual({ attachments: [] });
  });
});

describe('the collection', () => {
  const [a, b, c] = ['A', 'B', 'C'].map(unique) as [string, string, string];
  let s: Awaited<ReturnType<typeof afterSale>>, other: Awaited<ReturnType<typeof newSite>>, mine: string;
  const ids = async (filters: string) =>
    (await api.list('return', `${mine} ${filters}`, 'returnId')).map(({ returnId }) => returnId);

  beforeAll(async () => {
    [s, other] = await Promise.all([afterSale(), newSite()]);
    mine = `returnUrl: ${JSON.stringify([a, b, c])}`;
    const hinge = (quantity: number, reason: string) => ({ product: s.sku, quantity, unitPrice: 10, reason });
    const latch = { product: other.sku, quantity: 1, packing: '6/1', unitPrice: 3, reason: 'Rusty' };
    await api.attempt('returnCreateMany', [
      {
        ...s.input(hinge(1, 'Rusty')),
        returnId: b,
        returnDate: '2090-01-01',
        notes: 'Box <b>wet</b>\nCall back',
        publicNotes: 'Sorry & thanks',
      },
      { location: s.location, lines: [hinge(2, 'Late'), latch], returnId: a, returnDate: '2024-05-05' },
      { location: other.location, lines: [hinge(4, 'Rusty')], returnId: c },
    ]);
    await api.write('returnCancel', { id: a });
    await api.write('returnComplete', { id: c });
    await api.write('returnAttachmentAdd', { id: b, fileName: 'a.txt', content: 'aGk=' });
  });

  it('shows notes as escaped HTML unless they are asked for raw', async () => {
    expect(await api.get('return', b, 'notes publicNotes raw: publicNotes(formatter: "none")')).toEqual({
      notes: 'Box &lt;b&gt;wet&lt;/b&gt;<br>Call back',
      publicNotes: 'Sorry &amp; thanks',
      raw: 'Sorry & thanks',
    });
  });

  it('keeps and drops rows by each filter', async () => {
    const kept = {
      [`customer: "${s.customer}"`]: [b],
      [`location: "${other.name}"`]: [c],
      [`product: "${other.sku}"`]: [a],
      [`saleShipment: "${s.sale}"`]: [b],
      [`returnId: "${c}"`]: [c],
      'returnDate: { begin: "2024-05-05", end: "5/5/2024" }': [a],
      'status: ["Closed", "RETURN_CREATED"]': [b, c],
      'reason: "late"': [a],
      'hasAttachment: true': [b],
      'search: "wet rusty"': [b],
      'searchCustom: { terms: "late", extend: ["locationUrl"] }': [b, a],
    };
    for (const [filter, expected] of Object.entries(kept))
      expect([filter, await ids(filter)]).toEqual([filter, expected]);
  });

  it('sorts by each sortable field', async () => {
    const orders = {
      returnId: [a, b, c],
      returnDate: [a, c, b],
      status: [a, c, b],
      subtotal: [b, a, c],
      totalUnits: [b, c, a],
      recordCreated: [b, a, c],
      recordLastUpdated: [a, c, b],
    };
    for (const [field, expected] of Object.entries(orders))
      expect([field, await ids(`sort: [{ field: "${field}" }]`)]).toEqual([field, expected]);
  });

  it('sums units and value by reason and product', async () => {
    const { it } = await api.read(`{ it: returnViewConnection(${mine}) {
      whole: summary { metrics { count subtotal totalUnits most: subtotal(operator: max) some: totalUnits(productUrlList: ["${other.sku}"]) } }
      split: summary(groupBy: ["reason", "product"]) { groups { labels } metrics { count totalUnits subtotal } } } }`);
    expect(it.whole.metrics).toEqual({ count: [3], subtotal: [73], totalUnits: [13], most: [40], some: [6] });
    const { groups, metrics } = it.split;
    const rows = groups.map(({ labels }: any, i: number) => [
      ...labels,
      metrics.count[i],
      metrics.totalUnits[i],
      metrics.subtotal[i],
    ]);
    expect(rows.sort()).toEqual(
      [
        ['Late', s.sku, 1, 2, 20],
        ['Rusty', s.sku, 2, 5, 50],
        ['Rusty', other.sku, 1, 6, 3],
      ].sort(),
    );
  });
});
