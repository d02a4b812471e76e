import { Option } from 'commander';

export const demoOption = (): Option =>
  new Option('--demo', 'fill an empty company with a made-up manufacturer and a year of its history');

/** The server is of use without its demo, so a failure is reported and does not stop it. */
export async function addDemo(address: string, adminKey: string | undefined): Promise<string> {
  if (!adminKey)
    return "No demo data was added. After the first start, that needs the admin's key in TALLYHOUSE_ADMIN_KEY.";
  try {
    const { loadDemo } = await import('./demo');
    return await loadDemo(address, adminKey);
  } catch (error) {
    return `The demo data is incomplete. ${error instanceof Error ? error.message : String(error)}`;
  }
}
