import { newUser, post } from '../support/user';
import { button, dialog, expect, panel, pick, row, test } from './harness';

test("a record shows who changed what, and an admin lists one user's changes and sign-ins", async ({
  page,
  api,
  site,
}) => {
  const user = await newUser('manager', { password: 'a long enough phrase' }, api);
  for (const itemPrice of [12, 9]) await user.write('productUpdate', { id: site.product, itemPrice });
  await api.write('userUpdate', { id: user.userUrl, seesCosts: true });
  await post(`${api.url}/auth/login`, { name: user.name, password: 'a wrong one' });

  await page.goto(`/products/${site.sku}`);
  await button(panel(page, 'Changes'), 'Show who changed what').click();
  await expect(row(panel(page, 'Changes'), user.name)).toContainText([/Item price.*12.*9/, /Item price.*None.*12/]);

  await page.goto(`/settings/users?users.search=${user.name}`);
  await button(row(page, user.name), 'Changes').click();
  await expect(row(dialog(page), 'Sees costs')).toContainText(/admin.*No.*Yes/);

  await page.goto('/settings/changes');
  await pick(page, 'User', user.name);
  await expect(row(page, 'Sees costs')).toHaveCount(0);
  await expect(row(page, site.sku)).toHaveCount(2);

  await page.goto('/settings/sign-ins');
  await expect(row(page, user.name)).toContainText('Refused');
});
