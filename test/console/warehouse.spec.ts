import type { Page } from '@playwright/test';
import { newSite } from '../support/site';
import {
  PHONE,
  button,
  dialog,
  expect,
  expectAccessible,
  field,
  figure,
  heading,
  line,
  link,
  panel,
  pick,
  row,
  scan,
  status,
  test,
  unique,
} from './harness';

/** Counts the user's clicks, and keeps the text of the sheets on each print-out. */
async function watch(page: Page) {
  await page.addInitScript(() => {
    const seen = { clicks: 0, printed: [] as string[][] };
    Object.assign(window, { seen });
    addEventListener('pointerdown', () => seen.clicks++, true);
    window.print = () => seen.printed.push([...document.querySelectorAll('.sheet')].map((sheet) => sheet.textContent!));
  });
  return () => page.evaluate(() => (window as unknown as { seen: { clicks: number; printed: string[][] } }).seen);
}

const sale = (origin: string, lines: object[], more = {}) => ({
  type: 'SALES_ORDER',
  origin,
  lines,
  commit: true,
  ...more,
});

test('a hundred orders make one pick list, and the bench ships each with no click', async ({ page, api, site }) => {
  const [other, prefix] = [unique('Other'), unique('W')];
  const [near, far] = [`${prefix}-9`, `${prefix}-10`];
  await api.write('productCreate', { productId: other });
  await site.buy(50, 2, { line: { sublocation: await site.bin({ name: far }) } });
  await site.buy(50, 2, { line: { product: other, sublocation: await site.bin({ name: near }) } });
  const orders = Array.from({ length: 100 }, (_, i) => ({ id: `${prefix}.${100 + i}`, sku: i % 2 ? other : site.sku }));
  await api.attempt(
    'orderCreateMany',
    orders.map(({ id, sku }) => sale(site.location, [{ product: sku, quantity: 1 }], { orderId: id })),
  );
  const seen = await watch(page);
  await page.goto(`/shipping?orders.location=${site.name}`);
  await link(page, 'Pick list for all 100').click();
  const picks = page.getByRole('table', { name: 'Picks' }).locator('tbody tr');
  await expect(picks).toHaveText([new RegExp(`${near}${other}50`), new RegExp(`${far}${site.sku}.*50`)]);
  await expect(page.locator('.barcode svg')).toHaveCount(100);
  await button(page, 'Print').click();
  await link(page, 'Packing bench').click();
  await expect(page.getByLabel('Scan or search')).toBeFocused();

  expect((await seen()).clicks).toBe(3);

  // More than the bench lists. The scanner does not wait for the screen between one order and the next.
  const packed = orders.slice(0, 12);
  for (const { id, sku } of packed) {
    for (const code of [id, sku]) {
      await page.keyboard.insertText(code);
      await page.keyboard.press('Enter');
    }
    await page.keyboard.press('F2');
  }
  await expect.poll(async () => (await seen()).printed.length, { timeout: 60_000 }).toBe(13);
  await button(page, 'Print all slips').click();
  await expect(page.getByLabel('Scan or search')).toBeFocused();
  const { clicks, printed } = await seen();
  const slips = packed.map(({ id, sku }) => expect.stringMatching(new RegExp(`Packing slip.*${id}.*${sku}`, 's')));
  expect(printed.slice(1)).toEqual([...slips.map((slip) => [slip]), slips]);
  expect(clicks).toBe(4);
  expect(await site.figures('stockOnHand stockSellable')).toEqual({ stockOnHand: 44, stockSellable: 0 });
  await page.emulateMedia({ media: 'print' });
  await expect(page.getByLabel('Scan or search')).toBeHidden();
  await expect(page.locator('.sheet').last()).toBeVisible();
  await page.emulateMedia({ media: 'screen' });
});

test('chosen orders are picked only as far as stock is theirs, and the bench checks each scan', async ({
  page,
  api,
  site,
}) => {
  const [stray, first, second, third, reference] = ['Stray', 'A', 'B', 'C', 'Web'].map((name) => unique(name)) as [
    string,
    string,
    string,
    string,
    string,
  ];
  await api.write('productCreate', { productId: stray });
  await site.buy(5, 2);
  const lines = [{ product: site.sku, quantity: 2 }];
  for (const more of [{ orderId: first }, { orderId: second, reference }, { orderId: third }])
    await api.write('orderCreate', sale(site.location, lines, more));
  await watch(page);
  await page.setViewportSize(PHONE);
  await page.goto(`/shipping?orders.location=${site.name}`);
  for (const id of [second, third]) await page.getByLabel(`Choose order ${id}`).check();
  await link(page, 'Pick list for 2 chosen').click();
  await expect(page.getByRole('table', { name: 'Picks' }).locator('tbody tr')).toHaveText([/3$/, /Not available.*1$/]);
  await expectAccessible(page);

  await link(page, 'Packing bench').click();
  const alert = page.getByRole('alert');
  await scan(page, site.sku);
  await expect(alert).toContainText('Scan an order first');
  await scan(page, reference, stray, site.sku, third);
  await expect(alert).toContainText(`${stray} is not on this document`);
  await expect(alert).toContainText(`Order ${second} is still open`);
  await page.keyboard.press('F2');
  await expect(dialog(page)).toContainText(`Not scanned: 1 × ${site.sku}`);
  await button(page, 'Go back').click();
  await scan(page, site.sku);
  await expect(panel(page, `Order ${second}`)).toContainText('All checked');
  await page.keyboard.press('F2');
  await scan(page, second);
  await expect(alert).toContainText(`Order ${second} has shipped`);
  expect(await site.figures('stockOnHand')).toEqual({ stockOnHand: 3 });

  const draft = await site.sell(2, { order: first, advanceTo: undefined, trackingCode: 'Booked' });
  await scan(page, first);
  await expect(panel(page, `Order ${first}`)).toContainText('Draft shipment');
  await page.keyboard.press('F2');
  await expect(page.getByText('Scan its goods first')).toBeVisible();
  await scan(page, site.sku);
  await page.keyboard.press('F2');
  await button(dialog(page), 'Ship part').click();
  await expect(page.getByText('Shipped here: 2')).toBeVisible();
  expect(await api.get('order', first, 'shipmentList { shipmentUrl status trackingCode totalUnits }')).toEqual({
    shipmentList: [{ shipmentUrl: draft, status: 'SHIPMENT_SHIPPED', trackingCode: 'Booked', totalUnits: 1 }],
  });

  await site.sell(1, { order: first, advanceTo: 'SHIPMENT_PACKED' });
  await scan(page, first);
  await expect(panel(page, `Order ${first}`)).toContainText('Packed shipment');
  await page.keyboard.press('F2');
  await expect(page.getByText('Shipped here: 3')).toBeVisible();
  expect(await site.figures('stockOnHand stockPacked')).toEqual({ stockOnHand: 1, stockPacked: 0 });
});

test('a counter sale takes four clicks with a place to choose, and two after that', async ({ page, api }) => {
  const site = await newSite({ client: api, product: { itemPrice: 9 } });
  await Promise.all([site.buy(5, 2), api.write('facilityCreate', { name: unique('Other') })]);
  const seen = await watch(page);
  await page.goto('/');
  for (const clicks of [4, 6]) {
    await link(page, 'Counter sale').click();
    if (clicks === 4) await pick(page, 'From', site.name);
    await scan(page, `2*${site.sku}`);
    await expect(line(page, site.sku)).toContainText('available');
    await button(page, 'Sell').click();
    await expect(status(page)).toHaveText('Shipped');
    await expect(row(page, site.sku)).toContainText('18.00');
    expect((await seen()).clicks).toBe(clicks);
  }
  expect(await site.figures('stockOnHand')).toEqual({ stockOnHand: 1 });
});

test('an order is copied for a customer who is made without leaving the form', async ({ page, api, site }) => {
  const [orderId, customer] = [unique('SO'), unique('Cafe')];
  await api.write(
    'orderCreate',
    sale(site.location, [{ product: site.sku, quantity: 3, unitPrice: 7 }], { orderId, reference: 'Theirs' }),
  );
  await page.goto(`/orders/${orderId}`);
  await link(page, 'Copy').click();
  await expect(line(page, site.sku)).toContainText('3 short');
  await field(page, 'Customer').fill(customer);
  await page.keyboard.press('Escape');
  await button(page, 'New customer').click();
  await expect(field(page, 'Name')).toHaveValue(customer);
  await page.keyboard.press('Control+Enter');
  await expect(dialog(page)).toHaveCount(0);
  await expect(heading(page)).toHaveText('New sales order');
  await button(page, 'Commit').click();
  await expect(figure(page, 'Total')).toHaveText('21.00');
  expect(await api.list('order', `product: "${site.sku}"`, 'reference customer { name }')).toEqual([
    { reference: 'Theirs', customer: null },
    { reference: null, customer: { name: customer } },
  ]);
});

test('one search box finds anything by name, number or scan', async ({ page, api }) => {
  const [barcode, bin, lotId, party, shipmentId, code] = ['5012', 'Bin', 'L', 'Corner Cafe', 'S', 'C'].map((name) =>
    unique(name),
  );
  const site = await newSite({ client: api, product: { barcodes: [barcode] } });
  await site.bin({ name: bin });
  await api.write('partyCreate', { name: party, roles: ['CUSTOMER'] });
  await api.write('shortCodeCreate', { product: site.sku, lotId, code });
  await site.buy(1, 2, { line: { lotId } });
  await site.sell(1, { shipmentId });
  await page.goto('/products');
  await expect(heading(page)).toHaveText('Products');
  const box = page.getByLabel('Search everything');
  for (const [text, title] of [
    [barcode, site.sku],
    [bin, bin],
    [lotId, `Lot ${lotId}`],
    [shipmentId, `Sale shipment ${shipmentId}`],
    [code, `Lot ${lotId}`],
  ]) {
    await page.keyboard.press('Control+k');
    await expect(box).toBeFocused();
    await page.keyboard.insertText(text!);
    await page.keyboard.press('Enter');
    await expect(heading(page)).toHaveText(title!);
  }
  await page.keyboard.press('/');
  await expect(box).toBeFocused();
  await page.keyboard.press('Escape');
  await expect(box).toBeHidden();
  await page.keyboard.press('/');
  await box.fill(`cafe ${party!.slice(-6)}`);
  await expect(page.getByRole('option')).toHaveText([new RegExp(party!)]);
  await expectAccessible(page);
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect(heading(page)).toHaveText(party!);
});

test('stock sorts by quantity and by value, and its value says which units it includes', async ({ page, api }) => {
  const category = unique('Sorted');
  const site = await newSite({ client: api, product: { category } });
  const dear = unique('Dear');
  await api.write('productCreate', { productId: dear, category });
  await site.buy(10, 1);
  await site.buy(3, 50, { line: { product: dear } });
  await site.sell(1, { advanceTo: 'SHIPMENT_PACKED' });
  const products = page.locator('tbody td:first-child a');
  await page.goto(`/stock?category=${category}&sort=-stockOnHand`);
  await expect(products).toHaveText([site.sku, dear]);
  await button(page, 'On hand').click();
  await expect(products).toHaveText([dear, site.sku]);
  await button(page, 'Value').click();
  await expect(products).toHaveText([site.sku, dear]);
  await page.goto(`/stock/items?location=${site.name}&sort=-valuation`);
  await expect(page.locator('td[data-label=Value]')).toHaveText(['150.00', '9.00', '1.00']);
  await page.goto(`/stock/valuation?location=${site.name}`);
  await expect(page.getByText('Units in this value')).toContainText('12 on hand, 1 packed');
});
