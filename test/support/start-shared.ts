import { Instance, PATIENT } from './instance';

export default async function startShared() {
  const instance = await new Instance([process.env.TALLYHOUSE_TEST_TRANSPORT === 'kafka' ? 'cluster' : 'start'], {
    ...PATIENT,
    TALLYHOUSE_WEBHOOKS_ALLOW_PRIVATE: 'true',
  }).start();
  Object.assign(globalThis, { sharedInstance: instance });
  Object.assign(process.env, { TALLYHOUSE_TEST_URL: instance.url, TALLYHOUSE_TEST_KEY: instance.key });
}
