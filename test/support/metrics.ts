/** The samples of a scrape, by their name and labels as they are written. */
export async function metricsAt(url: string, token?: string) {
  const response = await fetch(`${url}/metrics`, { headers: token ? { authorization: `Bearer ${token}` } : {} });
  if (!response.ok) throw new Error(`The scrape got ${response.status}`);
  const samples = [...(await response.text()).matchAll(/^([^#\s].*) (\S+)$/gm)];
  return Object.fromEntries(samples.map(([, series, value]) => [series!, Number(value)]));
}

export const logLines = (output: string): any[] =>
  output
    .split('\n')
    .filter((line) => line.startsWith('{') && line.endsWith('}'))
    .map((line) => JSON.parse(line));
