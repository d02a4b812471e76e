import {
  button,
  dialog,
  expect,
  expectAccessible,
  field,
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

test('a product that runs low is given a supplier and a rule, reordered and received', async ({ page, api, site }) => {
  const supplier = unique('Mill');
  await api.write('partyCreate', { name: supplier, roles: ['SUPPLIER'] });
  await site.buy(10, 2);
  await site.sell(6);

  await page.goto(`/products/${site.sku}`);
  await button(page, 'Add supplier').click();
  await pick(dialog(page), 'Supplier', supplier);
  await field(dialog(page), 'Multiple').fill('12');
  await field(dialog(page), 'Unit price').fill('2.5');
  await field(dialog(page), 'Lead days').fill('a week');
  await button(dialog(page), 'Save').click();
  await expect(dialog(page)).toContainText('Write a whole number.');
  await field(dialog(page), 'Lead days').fill('7');
  await button(dialog(page), 'Save').click();
  await expect(row(panel(page, 'Suppliers'), supplier)).toContainText('2.50');
  await button(page, 'Set rule').click();
  await field(dialog(page), 'Method').selectOption('Minimum and maximum');
  await field(dialog(page), 'Minimum').fill('10');
  await field(dialog(page), 'Maximum').fill('50');
  await button(dialog(page), 'Save').click();
  await expect(panel(page, 'Reordering')).toContainText('at or below the minimum of 10');

  await link(panel(page, 'Reordering'), 'Reorder').click();
  const quantity = field(page, `Quantity of ${site.sku} to buy`);
  await expect(quantity).toHaveValue('48');
  await quantity.fill('1,200');
  await expect(panel(page, supplier)).toContainText('3,000.00');
  await quantity.fill('60');
  await expect(panel(page, supplier)).toContainText('150.00');
  await button(page, `Chart of ${site.sku}`).click();
  await expect(dialog(page).getByRole('img', { name: /projected stock/ })).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(dialog(page)).toHaveCount(0);
  await expectAccessible(page);
  await button(page, 'Make all drafts').dblclick();
  await expect(page.getByText('Nothing is due')).toBeVisible();

  await page.getByRole('link', { name: /^Order \d+$/ }).click();
  await button(page, 'Commit').click();
  await link(page, 'Receive').click();
  await expect(line(page, site.sku)).toBeVisible();
  await scan(page, `60*${site.sku}`);
  await button(page, 'Receive').click();
  await expect(status(page)).toHaveText('Received');
  expect(await site.figures('stockOnHand valuation reorderQuantityToOrder')).toEqual({
    stockOnHand: 64,
    valuation: 158,
    reorderQuantityToOrder: 0,
  });
});
