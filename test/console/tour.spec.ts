import { PHONE, expect, expectAccessible, heading, test } from './harness';

test('every page in the menu, and each of its tabs, opens and fits a phone', async ({ page, site }) => {
  test.slow();
  await site.buy(5, 2);
  await site.sell(1);
  await page.setViewportSize(PHONE);
  await page.goto('/');
  await expect(heading(page)).toHaveText('Overview');
  const seen = new Set<string>();
  const targetsOf = (selector: string) =>
    page.locator(selector).evaluateAll((links) => links.map((link) => link.getAttribute('href')!));
  const visit = async (within: string, path: string) => {
    seen.add(path);
    await page.locator(`${within} a[href="${path}"]`).dispatchEvent('click');
    await expect(page.locator(`${within} a[href="${path}"][aria-current]`)).toBeAttached();
    await expect(heading(page)).not.toHaveText(/not found|went wrong/i);
    await expectAccessible(page);
    await expect(page.getByRole('alert')).toHaveCount(0);
  };
  for (const path of await targetsOf('.sidebar a')) {
    await visit('.sidebar', path);
    for (const tab of await targetsOf('.tabs a')) if (!seen.has(tab)) await visit('.tabs', tab);
  }
  expect(seen.size).toBeGreaterThan(20);
});
