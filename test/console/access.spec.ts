import type { Page } from '@playwright/test';
import { Client } from '../support/client';
import { button, dialog, expect, field, figure, heading, link, row, test, unique } from './harness';

const password = 'correct horse battery';

async function signIn(page: Page, name: string) {
  await field(page, 'Name').fill(name);
  await field(page, 'Password').fill(password);
  await button(page, 'Sign in').click();
}

test('an admin manages users, keys, reason codes and integrations', async ({ page, api, instance }) => {
  const [user, key, reason, integration] = [unique('Dock'), unique('Shop'), unique('Damp'), unique('Books')];
  await page.goto(`/settings/users?users.search=${user}`);
  await button(page, 'New user').click();
  await field(page, 'Name').fill(user);
  await field(page, 'Password').fill('short');
  await button(page, 'Save').click();
  await expect(dialog(page)).toContainText('A password needs at least');
  await field(page, 'Password').fill(password);
  await button(page, 'Save').click();
  await button(row(page, user), 'Edit').click();
  await field(dialog(page), 'Role').selectOption('manager');
  await button(page, 'Save').click();
  await expect(row(page, user)).toContainText('Manager');
  expect(await api.get('userLogin', user, 'hasPassword seesCosts')).toEqual({ hasPassword: true, seesCosts: false });

  await link(page, 'API keys').click();
  await button(page, 'New key').click();
  await field(page, 'What it is for').fill(key);
  await field(page, 'Acts as').fill(user);
  await page.keyboard.press('Enter');
  await button(page, 'Make key').click();
  const client = new Client(instance.url, await page.locator('code').innerText());
  expect(await client.read('{ me { name } }')).toEqual({ me: { name: user } });
  await button(row(page, key), 'Revoke').click();
  await button(dialog(page), 'Revoke').click();
  await expect(row(page, key)).toContainText('Revoked');

  await link(page, 'Reason codes').click();
  await button(page, 'New reason code').click();
  await field(page, 'Name').fill(reason);
  await field(page, 'Stock take').uncheck();
  await button(page, 'Save').click();
  await expect(row(page, reason)).toContainText('Quick stock change, Stock change');

  await link(page, 'Integrations').click();
  await button(page, 'New integration').click();
  await field(page, 'Name').fill(integration);
  await button(page, 'Save').click();
  await expect(row(page, integration)).toBeVisible();
});

test.describe('signed in by password', () => {
  test.use({ signedIn: false });

  test('a viewer sees quantities, but no costs and no buttons that write', async ({ page, api, site }) => {
    const name = unique('Viewer');
    await api.write('userCreate', { name, password, role: 'viewer' });
    const purchase = await site.buy(3, '7.77');
    await page.goto(`/products/${site.sku}`);
    await signIn(page, name);
    await expect(figure(page, 'On hand')).toHaveText('3');
    await expect(button(page, 'Edit')).toHaveCount(0);
    await expect(link(page, 'Journal')).toHaveCount(0);
    await page.locator(`a[href="/shipments/${purchase.split('/').at(-1)}"]`).click();
    await expect(row(page, site.sku)).toContainText('3');
    await expect(page.locator('main')).not.toContainText(/7\.77|Unit price|Cancel shipment/);
    await page.goto('/journal');
    await expect(heading(page)).toHaveText('Not allowed');
  });

  test('a session that ends keeps what was typed, and an edit keeps a cost that is hidden', async ({
    page,
    api,
    site,
    expectedErrors,
  }) => {
    expectedErrors.push(/401/);
    const name = unique('Operator');
    await api.write('userCreate', { name, password, role: 'operator' });
    await api.write('productUpdate', { id: site.product, standardCost: 2 });
    await page.goto(`/products/${site.sku}`);
    await signIn(page, name);
    await button(page, 'Edit').click();
    await field(page, 'Title').fill('Typed before the end');
    await api.write('userUpdate', { id: name, password });
    await button(page, 'Save').click();
    await field(page, 'Password').fill(password);
    await button(page, 'Sign in').click();
    await button(page, 'Save').click();
    await expect(dialog(page)).toHaveCount(0);
    expect(await site.figures('title standardCost')).toEqual({ title: 'Typed before the end', standardCost: 2 });
  });
});
