import { readFileSync } from 'node:fs';
import {
  button,
  confirm,
  status,
  expect,
  expectAccessible,
  field,
  figure,
  heading,
  link,
  panel,
  row,
  test,
  unique,
} from './harness';

const daysAgo = (days: number) => new Date(Date.now() - days * 86_400_000).toISOString().slice(0, 10);

test('stock shows today and as of a date, and a product has its card, chart and documents', async ({ page, site }) => {
  await site.buy(10, 2, { date: daysAgo(20) });
  await site.buy(10, 4, { date: daysAgo(10) });
  await site.sell(5);
  const cells = row(page, site.sku).getByRole('cell');
  await page.goto(`/stock?search=${site.sku}`);
  await expect(cells.nth(1)).toHaveText('15');
  await field(page, 'As of').fill(daysAgo(15));
  await expect(cells.nth(1)).toHaveText('10');
  await expect(cells.last()).toHaveText('20.00');

  await button(page, 'Export').click();
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('menuitem', { name: 'CSV file' }).click(),
  ]);
  expect(readFileSync(await download.path(), 'utf8')).toContain(`${site.sku},Hinge,10,0,0,2,20`);

  await link(page, site.sku).click();
  await expect(figure(page, 'Average cost')).toHaveText('3.00');
  await expect(page.getByRole('img', { name: /^Quantity and average cost/ })).toBeVisible();
  await expect(panel(page, 'Stock card').locator('td[data-label=Balance]')).toHaveText(['15', '20', '10']);
  await expectAccessible(page);
  await button(page, 'Change average cost').click();
  await field(page, 'New average cost').fill('5');
  await button(page, 'Save').click();
  await expect(figure(page, 'Value')).toHaveText('75.00');
  await panel(page, 'Stock card')
    .getByRole('link', { name: /^Average cost change/ })
    .click();
  await confirm(page, 'Cancel change');
  await expect(status(page)).toHaveText('Canceled');
  await page.goBack();
  await expect(figure(page, 'Value')).toHaveText('45.00');
  await panel(page, 'Stock card').getByRole('link').last().click();
  await expect(heading(page)).toContainText('Purchase shipment');

  await page.goto(`/stock/valuation?location=${site.name}&asOf=${daysAgo(5)}`);
  await expect(figure(page, 'Total value')).toHaveText('60.00');
  await link(page, 'Journal').click();
  await field(page, 'Date to').fill(daysAgo(20));
  await expect(page.locator('tbody tr').first()).toContainText('20.00');
});

test('the overview leads from an expiring lot to the customers who got it', async ({ page, api, site }) => {
  const [customer, lotId] = [unique('Cafe'), unique('L')];
  await api.write('partyCreate', { name: customer, roles: ['CUSTOMER'] });
  await site.buy(10, undefined, { line: { lotId, expiryDate: daysAgo(-3) } });
  await site.sell(4, { party: customer });
  await api.write('orderCreate', {
    type: 'SALES_ORDER',
    origin: site.location,
    lines: [{ product: site.sku, quantity: 9 }],
    commit: true,
  });
  await page.goto('/');
  await expect(panel(page, 'Backorders').getByRole('listitem').filter({ hasText: site.name })).toContainText('3 short');
  await expect(panel(page, 'Stock warnings')).toContainText('Received with no price');
  await panel(page, 'Lots about to expire').getByRole('listitem').filter({ hasText: lotId }).getByRole('link').click();
  await expect(panel(page, 'Who got it')).toContainText(customer);
  await expect(figure(page, 'Units still held')).toHaveText('6');
  await expectAccessible(page);
  await link(panel(page, 'Still held'), site.sku).click();
  await expect(figure(page, 'Reserved')).toHaveText('9');
  await expect(panel(page, 'Stock card').locator('td[data-label=State]')).toHaveText(['On hand', 'On hand']);
});

test.describe('in a company of its own', () => {
  test.use({ fresh: true });

  test('the overview counts only work that is left, and no page stops at a thousand rows', async ({
    page,
    api,
    site,
  }) => {
    const order = (type: string, quantity: number, product = site.sku) => ({
      type,
      [type === 'SALES_ORDER' ? 'origin' : 'destination']: site.location,
      lines: [{ product, quantity }],
      commit: true,
    });
    await api.write('companyUpdate', { approvalThreshold: 100 });
    await site.buy(5, 2, { date: '2024-01-01' });
    await site.buy(0, 2, {
      lines: Array.from({ length: 1000 }, (_, i) => ({ product: site.sku, quantity: 1, unitPrice: 2, lotId: `L${i}` })),
    });
    await site.buy(1, 2, { order: await api.write('orderCreate', order('PURCHASE_ORDER', 1)) });
    await site.sell(1, { order: await api.write('orderCreate', order('SALES_ORDER', 1)) });
    await api.write('productCreate', { productId: 'SCARCE' });
    await api.write('orderCreate', order('SALES_ORDER', 7, 'SCARCE'));
    await api.attempt('orderCreateMany', Array(1000).fill(order('SALES_ORDER', 1)));
    for (const quantity of [1, 500])
      await api.write('varianceCreate', {
        type: 'FACILITY',
        facility: site.location,
        lines: [{ product: site.sku, quantity }],
      });
    await api.write('facilityCreate', { name: 'Bin 1', parent: site.location });
    await api.write('facilityCreate', { name: 'Bin 2', parent: site.location });

    await page.goto('/');
    await expect(figure(page, 'Orders to pack')).toHaveText('1,001');
    await expect(figure(page, 'Orders to receive')).toHaveText('0');
    await expect(figure(page, 'Waiting for approval')).toHaveText('1');
    await expect(page.getByRole('link', { name: /^Waiting for approval/ })).toHaveAttribute(
      'href',
      '/variances?awaitingApproval=true',
    );
    await expect(panel(page, 'Backorders').getByRole('listitem')).toHaveText([/SCARCE.*7 short/]);
    await link(page, 'Backorders: see all').click();
    await expect(page.locator('tbody tr')).toHaveText([/SCARCE/]);

    await page.goto(`/products/${site.sku}`);
    await expect(page.getByRole('img', { name: /over time, since Jan 1, 2024/ })).toBeVisible();

    await page.goto(`/labels/bins?location=${site.name}&copies=501`);
    await expect(page.locator('.label').last()).toContainText('Bin 1');
    await page.getByText('Next', { exact: true }).click();
    await expect(page.locator('.label').last()).toContainText('Bin 2');
    await page.getByLabel('Copies of each').fill('1');
    await expect(page.locator('.label')).toHaveCount(2);
  });
});
