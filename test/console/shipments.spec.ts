import { newSite } from '../support/site';
import {
  PHONE,
  button,
  confirm,
  dialog,
  expect,
  expectAccessible,
  field,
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

const idOf = (url: string) => url.split('/').at(-1)!;

test('a purchase order is received by scanner alone on a phone, in lots and into a bin', async ({ page, api }) => {
  const [barcode, bin] = [unique('5012'), unique('Bin')];
  const site = await newSite({ client: api, facility: { tracking: 'LOT' }, product: { barcodes: [barcode] } });
  await site.bin({ name: bin });
  const lines = [{ product: site.sku, quantity: 5, unitPrice: 2 }];
  const order = await api.write('orderCreate', {
    type: 'PURCHASE_ORDER',
    destination: site.location,
    lines,
    commit: true,
  });
  await page.setViewportSize(PHONE);
  await page.goto(`/receiving?orders.location=${site.name}`);
  await link(panel(page, 'Orders to receive'), 'Receive').click();
  await expect(page.getByLabel('Scan or search')).toBeFocused();
  await scan(page, 'NO-SUCH-CODE', bin, barcode);
  await expect(field(page, `Lot of ${site.sku}`)).toBeFocused();
  await page.keyboard.type('B7\n');
  await page.keyboard.type(`${barcode}\n2*${barcode}\n`);
  await expect(line(page, site.sku)).toContainText('4 of 5');
  await expect(page.getByRole('alert')).toContainText('Nothing has the code "NO-SUCH-CODE"');
  await expectAccessible(page);
  await page.keyboard.press('Control+Enter');
  await expect(status(page)).toHaveText('Received');
  expect(
    await api.list(
      'stock',
      `product: "${site.sku}", type: "STOCK_ON_HAND"`,
      'units lotId valuation sublocation { name }',
    ),
  ).toEqual([{ units: 4, lotId: 'B7', valuation: 8, sublocation: { name: bin } }]);
  await page.goto(`/shipments/new?order=${idOf(order)}`);
  await expect(line(page, site.sku)).toContainText('0 of 1');
});

test('an expected purchase is edited, received and later recosted', async ({ page, site }) => {
  await page.goto('/shipments/new?type=PURCHASE_SHIPMENT');
  await pick(page, 'To', site.name);
  await scan(page, site.sku);
  await field(page, `Unit price of ${site.sku}`).fill('3');
  await button(page, 'Save draft').click();
  await link(page, 'Edit lines').click();
  await field(page, `Quantity of ${site.sku}`).fill('10');
  await button(page, 'Save').click();
  await link(page, 'Receive').click();
  await button(page, 'Fill in all as expected').click();
  await button(page, 'Receive').click();
  await button(page, 'Change costs').click();
  await field(page, `New price of ${site.sku}`).fill('4');
  await button(page, 'Add charge').click();
  await field(page, 'Amount').fill('5');
  await button(page, 'Add miscellaneous charge').click();
  await field(page, 'Amount').last().fill('2');
  await button(page, 'Save').click();
  await expect(panel(page, 'Charges').getByRole('row')).toContainText([/5\.00/, /Miscellaneous.*2\.00/]);
  expect(await site.figures()).toEqual({ stockOnHand: 10, averageCost: 4.7, valuation: 47 });
});

test('a sales order is picked, packed and shipped, and its papers print', async ({ page, api, site }) => {
  const [bin, carrier] = [unique('Bin'), unique('Carrier')];
  await site.buy(10, 2, { line: { sublocation: await site.bin({ name: bin }) } });
  await api.write('partyCreate', { name: carrier, roles: ['CARRIER'] });
  await api.write('orderCreate', {
    type: 'SALES_ORDER',
    origin: site.location,
    lines: [{ product: site.sku, quantity: 2 }],
    commit: true,
  });
  await page.goto(`/shipping?orders.location=${site.name}`);
  await link(page, 'Pick list').click();
  await expect(row(page, site.sku)).toContainText(bin);
  await page.goBack();
  await link(page, 'Pack').click();
  await scan(page, site.sku, site.sku);
  await button(page, 'Pack').click();
  await expect(panel(page, 'Taken from')).toContainText(bin);
  await button(page, 'Unpack').dblclick();
  await expect(status(page)).toHaveText('Unpacked');
  await button(page, 'Pack').click();
  await expect(status(page)).toHaveText('Packed');
  await page.goBack();
  await expect(panel(page, 'Orders to pack')).toContainText('Nothing matches');
  await page.goForward();
  await button(page, 'Ship').click();
  await pick(page, 'Carrier', carrier);
  await field(page, 'Tracking number').fill('1Z999');
  await button(page, 'Add package').click();
  await field(page, 'Weight').fill('1.5');
  await field(page, 'Weighed in').selectOption('lb');
  await button(dialog(page), 'Ship').click();
  await expect(status(page)).toHaveText('Shipped');
  await expect(panel(page, 'Packages')).toContainText('1.5 lb');
  await link(page, 'Start a return').click();
  await expect(line(page, site.sku)).toContainText('0 of 2');
  await page.goBack();
  await expectAccessible(page);
  expect(await site.figures('stockOnHand stockReserved(reservationType: all)')).toEqual({
    stockOnHand: 8,
    stockReserved: 0,
  });
  await link(page, 'Packing slip').click();
  await page.emulateMedia({ media: 'print' });
  await expect(page.getByRole('article')).toContainText('1Z999');
  await expect(page.getByRole('img', { name: /^Barcode/ })).toBeVisible();
  await expect(link(page, 'Overview')).toBeHidden();
});

test('a refusal shows beside its line, and a double click or a lost answer posts once', async ({
  page,
  api,
  site,
  expectedErrors,
}) => {
  const scarce = unique('Scarce');
  await api.write('productCreate', { productId: scarce });
  await site.buy(10, 2);
  await page.goto('/shipments/new?type=SALES_SHIPMENT');
  await pick(page, 'From', site.name);
  await field(page, 'Notes for staff').fill('Leave at the gate');
  await scan(page, `3*${site.sku}`, scarce);
  await button(page, 'Ship now').click();
  await expect(line(page, scarce).getByRole('alert')).toContainText(scarce);
  await expect(field(page, 'Notes for staff')).toHaveValue('Leave at the gate');
  await button(page, `Remove ${scarce}`).click();
  await link(page, 'Overview').click();
  await button(dialog(page), 'Stay').click();

  expectedErrors.push(/ERR_FAILED/);
  await page.route('**/graphql', (route) => route.fetch().then(() => route.abort()), { times: 1 });
  await button(page, 'Ship now').click();
  await expect(page.getByText('Tallyhouse cannot be reached')).toBeVisible();
  const pending = { data: { it: { __typename: 'MutationPending' } } };
  await page.route('**/graphql', (route) => route.fulfill({ json: pending }), { times: 1 });
  await button(page, 'Ship now').dblclick();
  await expect(status(page)).toHaveText('Shipped');
  expect(await site.figures('stockOnHand')).toEqual({ stockOnHand: 7 });
  await confirm(page, 'Cancel shipment');
  await expect(status(page)).toHaveText('Canceled');
});

test('sales are consolidated, but for one that is kept out, until the summary is canceled', async ({ page, site }) => {
  const [kept, summary] = [unique('Kept'), unique('Day')];
  await site.buy(10, 2);
  await Promise.all([site.sell(1), site.sell(2), site.sell(4, { shipmentId: kept })]);
  await page.goto(`/shipments/consolidation?origin=${site.name}`);
  await button(row(page, kept), 'Keep out').click();
  await button(page, 'Consolidate 2 shipments').click();
  await field(page, 'Number of the summary').fill(summary);
  await button(page, 'Consolidate').click();
  await expect(heading(page)).toContainText(summary);
  await expect(row(panel(page, 'Lines'), site.sku).getByRole('cell').nth(1)).toHaveText('3');
  await expect(row(panel(page, 'Shipments that it sums up'), site.name)).toHaveCount(2);
  await confirm(page, 'Cancel summary');
  await expect(status(page)).toHaveText('Canceled');
  await page.goBack();
  await page.getByLabel('Show').selectOption('Kept out');
  await button(row(page, kept), 'Let back in').click();
  await expect(row(page, kept)).toHaveCount(0);
  await page.getByLabel('Show').selectOption('Pending');
  await expect(button(page, 'Consolidate 3 shipments')).toBeVisible();
  expect(await site.figures('stockOnHand')).toEqual({ stockOnHand: 3 });
});

test('a transfer is sent, received in part, and closed short', async ({ page, api, site }) => {
  const south = unique('South');
  await api.write('facilityCreate', { name: south });
  await site.buy(10, 2);
  await page.goto('/transfers');
  await link(page, 'New transfer').click();
  await expect(heading(page)).toHaveText('Send a transfer');
  await pick(page, 'From', site.name);
  await pick(page, 'To', south);
  await scan(page, `6*${site.sku}`);
  await button(page, 'Ship').click();
  await link(page, 'Receive').click();
  await scan(page, `4*${site.sku}`);
  await button(page, 'Receive').click();
  await expect(row(panel(page, 'Still in transit'), site.sku).getByRole('cell').last()).toHaveText('2');
  await link(page, 'Receive').click();
  await field(page, 'Write off the rest').check();
  await button(page, 'Receive').click();
  await expect(status(page)).toHaveText('Received');
  expect(await site.figures(`stockOnHand(facilityUrlList: ["${south}"]) valuation`)).toEqual({
    stockOnHand: 4,
    valuation: 16,
  });
});

test('a quick transfer is made by scanning its places and a short code whose label prints', async ({
  page,
  api,
  site,
}) => {
  const [bin, code] = [unique('Bin'), unique('C')];
  await site.bin({ name: bin });
  await site.buy(2, 24, { line: { packing: '12/1' } });
  await page.goto(`/labels?product=${site.sku}`);
  await button(page, 'New short code').click();
  await field(page, 'Packing').fill('12/1');
  await field(page, 'Code').fill(code);
  await button(page, 'Save').click();
  await link(row(page, code), 'Print').click();
  await page.getByLabel('Copies of each').fill('3');
  await expect(page.getByRole('img', { name: `Barcode ${code}` })).toHaveCount(3);

  await page.goto('/quick-transfers/new');
  await expect(field(page, 'From')).toBeFocused();
  await page.keyboard.type(`${site.name}\n${bin}\n${code}\n`);
  await page.keyboard.press('Control+Enter');
  await expect(status(page)).toHaveText('Posted');
  expect(await api.list('stock', `sublocation: "${bin}"`, 'units packing')).toEqual([{ units: 12, packing: '12/1' }]);
});
