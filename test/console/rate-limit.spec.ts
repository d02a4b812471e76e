import { expect, heading, test } from './harness';

test.use({ expectedErrors: [/status of 429/] });

test('waits out the rate limit, and shows the page', async ({ page, site }) => {
  const seen = new Set<string | null>();
  await page.route('**/graphql', (route) => {
    const body = route.request().postData();
    if (seen.has(body)) return route.continue();
    seen.add(body);
    const json = { errors: [{ message: 'Over the limit.', extensions: { code: 'RATE_LIMITED' } }] };
    return route.fulfill({ status: 429, headers: { 'retry-after': '1' }, json });
  });
  await page.goto(`/products/${site.sku}`);
  await expect(heading(page)).toContainText(site.sku, { timeout: 30_000 });
});
