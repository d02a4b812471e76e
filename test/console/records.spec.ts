import type { Page } from '@playwright/test';
import {
  PHONE,
  button,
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

test('a product is made, keeps what was typed when it is refused, and is edited', async ({ page, api, site }) => {
  const sku = `${unique('A')}/5% b.c`;
  await page.goto('/products');
  await button(page, 'New product').click();
  await field(page, 'SKU').fill(site.sku);
  await field(page, 'Title').fill('<b>Brass</b> hinge');
  await field(page, 'List price').fill('1,200.50');
  await expect(field(page, 'Net explosive quantity')).toHaveCount(0);
  await button(page, 'Save').click();
  await expect(field(page, 'SKU')).toHaveAccessibleDescription(/already/);
  await expect(field(page, 'Title')).toHaveValue('<b>Brass</b> hinge');
  await expectAccessible(page);

  await field(page, 'SKU').fill(sku);
  await button(page, 'Save').dblclick();
  await expect(heading(page)).toHaveText(sku);
  await page.reload();
  await expect(page.getByText('<b>Brass</b> hinge')).toBeVisible();
  await expect(panel(page, 'Details')).toContainText('1,200.50');
  await button(page, 'Edit').click();
  await field(page, 'List price').fill('');
  await field(dialog(page), 'Category').fill('Hardware');
  await button(page, 'Save').click();
  await expect(panel(page, 'Details')).toContainText('Hardware');
  expect(await api.get('product', sku, 'itemPrice')).toEqual({ itemPrice: null });
  await link(page, 'Bill of materials').click();
  await expect(heading(page)).toContainText(`Bill for ${sku}`);
});

/** Presses a button whose mutation gets no answer, either after it has reached the server or before. */
async function pressUnanswered(page: Page, name: string, { arrives }: { arrives: boolean }) {
  await page.route('**/graphql', async (route) => {
    if (!route.request().postData()?.includes('"mutation')) return route.continue();
    if (arrives) await route.fetch();
    await route.abort();
  });
  await Promise.all([page.waitForEvent('requestfailed'), button(page, name).click()]);
  await expect(page.getByText('Tallyhouse cannot be reached')).toBeVisible();
  await page.unrouteAll({ behavior: 'wait' });
}

test('a form that is changed after a lost answer posts only if the earlier attempt did not', async ({
  page,
  api,
  site,
  expectedErrors,
}) => {
  expectedErrors.push(/ERR_FAILED/);
  await page.goto('/opening-stock');
  await pick(page, 'Location', site.name);
  await scan(page, `8*${site.sku}`);
  await pressUnanswered(page, 'Post opening stock', { arrives: true });
  await field(line(page, site.sku), `Quantity of ${site.sku}`).fill('9');
  await button(page, 'Post opening stock').click();
  await expect(page.getByText('Your earlier attempt went through')).toBeVisible();
  expect(await site.figures('stockOnHand')).toEqual({ stockOnHand: 8 });
  await button(page.getByRole('alert'), 'Close').click();

  const [neverSent, wanted] = [unique('Lost'), unique('Kept')];
  await link(page, 'Products').click();
  await button(page, 'New product').click();
  await field(page, 'SKU').fill(neverSent);
  await pressUnanswered(page, 'Save', { arrives: false });
  await field(page, 'SKU').fill(site.sku);
  await pressUnanswered(page, 'Save', { arrives: true });
  await field(page, 'SKU').fill(wanted);
  await button(page, 'Save').click();
  await expect(heading(page)).toHaveText(wanted);
  expect(await api.get('product', neverSent, 'productId')).toBeNull();
});

test('a list searches, sorts and pages on the server, and keeps that in the address', async ({ page, api }) => {
  const category = unique('Paged');
  const skus = Array.from({ length: 55 }, (_, i) => `${category}-${100 + i}`);
  await api.attempt(
    'productCreateMany',
    skus.map((productId) => ({ productId, category })),
  );
  const first = page.locator('tbody tr').first();
  await page.goto('/products');
  await field(page, 'Category').selectOption(category);
  await expect(page.getByText('55 in all')).toBeVisible();
  await button(page, 'SKU').click();
  await expect(first).toContainText(skus[54]!);
  await button(page, 'Next').click();
  await expect(first).toContainText(skus[4]!);
  await page.reload();
  await expect(first).toContainText(skus[4]!);
  await button(page, 'Previous').click();
  await expect(first).toContainText(skus[54]!);
  await page.getByRole('searchbox').fill(skus[20]!);
  await expect(page.locator('tbody tr')).toHaveCount(1);
  await expect(page).toHaveURL(new RegExp(`search=${skus[20]}`));
});

test('a supplier is made with an address, and deactivated', async ({ page, api }) => {
  const name = unique('Mill');
  await page.goto('/parties');
  await button(page, 'New party').click();
  await field(page, 'Name').fill(name);
  await field(page, 'Supplier').check();
  await button(page, 'Add address').click();
  await field(page, 'City').fill('Leeds');
  await button(page, 'Save').click();
  await expect(heading(page)).toHaveText(name);
  await button(page, 'Deactivate').click();
  await expect(status(page)).toHaveText('Inactive');
  expect(await api.get('party', name, 'roles address { city }')).toEqual({
    roles: ['CUSTOMER', 'SUPPLIER'],
    address: { city: 'Leeds' },
  });
});

test('a location gets a bin on a phone', async ({ page }) => {
  const [name, bin] = [unique('Depot'), unique('Bin')];
  await page.setViewportSize(PHONE);
  await page.goto('/products');
  await button(page, 'Menu').click();
  await link(page, 'Locations and bins').click();
  await button(page, 'New location').click();
  await field(page, 'Name').fill(name);
  await button(page, 'Save').click();
  await button(page, 'New bin').click();
  await field(page, 'Name').fill(bin);
  await page.keyboard.press('Enter');
  await expect(row(panel(page, 'Bins'), bin)).toBeVisible();
});
