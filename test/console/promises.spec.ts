import {
  button,
  dialog,
  expect,
  field,
  figure,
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

test('an order shows what is available and what is short, until a lot is given its right date', async ({
  page,
  api,
  site,
}) => {
  const sublocation = await site.bin({ quarantine: true });
  await site.buy(5, 2, { line: { lotId: 'GOOD' } });
  await site.buy(4, 2, { date: '2020-01-01', line: { lotId: 'OLD', expiryDate: '2020-06-30' } });
  await site.buy(3, 2, { line: { sublocation } });
  const lines = [{ product: site.sku, quantity: 2 }];
  await api.write('orderCreate', { type: 'SALES_ORDER', origin: site.location, lines, commit: true });
  await page.goto('/orders/new');
  await pick(page, 'From', site.name);
  await scan(page, site.sku);
  await expect(line(page, site.sku)).toContainText('3 available');
  await field(page, `Lot of ${site.sku}`).fill('old');
  await expect(line(page, site.sku)).toContainText('0 available in this lot');
  await field(page, `Lot of ${site.sku}`).fill('');
  await field(page, `Quantity of ${site.sku}`).fill('6');
  await expect(line(page, site.sku)).toContainText('3 short');
  await expect(line(page, site.sku)).toContainText('12 on hand, 2 reserved, 7 expired or in quarantine');
  await button(page, 'Save draft').click();
  await expect(panel(page, 'Short if committed now')).toContainText('3 short');
  await button(page, 'Commit').click();
  await expect(panel(page, 'Short')).toContainText('3 short');
  const order = page.url();
  await link(page, 'Edit lines').click();
  await field(page, `Quantity of ${site.sku}`).fill('4');
  await expect(line(page, site.sku)).toContainText('1 short');
  await button(page, 'Save').click();

  await link(panel(page, 'Short'), site.sku).click();
  await expect(figure(page, 'Available')).toHaveText('-1');
  await expect(figure(page, 'Expired or in quarantine')).toHaveText('7');
  await expect(panel(page, 'Where it is')).toContainText('In quarantine');
  await link(row(panel(page, 'Where it is'), 'Expired'), 'OLD').click();
  await button(page, 'Correct dates').click();
  await expect(field(page, 'Expires')).toHaveValue('2020-06-30');
  await field(page, 'Expires').fill('2090-06-30');
  await button(page, 'Save').click();
  await expect(panel(page, 'Corrections of its dates')).toContainText('Jun 30, 2020 → Jun 30, 2090');
  await expect(figure(page, 'Expires')).toHaveText('Jun 30, 2090');
  await page.goto(order);
  await link(page, 'Pick list').click();
  await expect(row(page, site.sku).locator('[data-label=Units]')).toHaveText(['4']);
  await expect(row(page, site.sku)).toContainText('OLD');
});

test("a product's own tracking makes a receipt ask for its lot, and one line gets a late price", async ({
  page,
  site,
}) => {
  await page.goto(`/products/${site.sku}`);
  await button(page, 'Edit').click();
  await field(page, 'Tracking').selectOption('Lots');
  await button(page, 'Save').click();
  await expect(panel(page, 'Details')).toContainText('Lots');
  await page.goto('/shipments/new?type=PURCHASE_SHIPMENT');
  await pick(page, 'To', site.name);
  await scan(page, site.sku);
  await expect(field(page, `Lot of ${site.sku}`)).toBeFocused();

  const lines = ['A', 'B'].map((lotId) => ({ product: site.sku, quantity: 1, unitPrice: 2, lotId }));
  const shipmentId = unique('Receipt');
  await site.buy(0, 0, { lines, shipmentId });
  page.once('dialog', (leaving) => void leaving.accept());
  await page.goto(`/shipments/${shipmentId}`);
  await button(page, 'Change costs').click();
  await field(page, `New price of ${site.sku}, line 2`).fill('1,200.50');
  await button(page, 'Save').click();
  await expect(row(panel(page, 'Lines'), site.sku).last()).toContainText('1,200.50');
  expect(await site.figures('valuation')).toEqual({ valuation: 1202.5 });
});

test("a transfer's charges add to the value of its goods", async ({ page, api, site }) => {
  const south = unique('South');
  await api.write('facilityCreate', { name: south });
  await site.buy(10, 2);
  await page.goto('/shipments/new?type=TRANSFER');
  await pick(page, 'From', site.name);
  await pick(page, 'To', south);
  await scan(page, `4*${site.sku}`);
  await button(page, 'Add charge').click();
  await field(page, 'Amount').fill('5');
  await button(page, 'Ship').click();
  await expect(status(page)).toHaveText('Shipped');
  await button(page, 'Change costs').click();
  await field(page, 'Amount').fill('8');
  await button(page, 'Save').click();
  await expect(panel(page, 'Charges')).toContainText('8.00');
  await link(panel(page, 'Lines'), site.sku).click();
  await expect(figure(page, 'In transit')).toHaveText('4');
  await expect(figure(page, 'Value')).toHaveText('28.00');
});

test.describe('in a company of its own', () => {
  test.use({ fresh: true });

  test('a change of time zone says how many postings change day, and none may leave a locked period', async ({
    page,
    api,
    site,
  }) => {
    await site.buy(1, 2, { date: '2024-01-31T22:00:00Z' });
    await api.write('periodLock', { through: '2024-01-31' });
    await page.goto('/settings');
    await button(page, 'Edit').click();
    await field(page, 'Time zone').selectOption('Asia/Tokyo');
    await button(page, 'Save').click();
    await expect(dialog(page)).toContainText('1 posting would move into or out of a locked period');
    await api.write('periodUnlock', {});
    await button(page, 'Save').click();
    await expect(page.getByText('1 posting would fall on another day')).toBeVisible();
    expect(await api.read('{ company { timeZone } }')).toEqual({ company: { timeZone: 'UTC' } });
    await button(page, 'Change time zone').click();
    await expect(panel(page, 'Company')).toContainText('Asia/Tokyo');
  });
});
