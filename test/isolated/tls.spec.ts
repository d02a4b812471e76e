import { chmodSync, chownSync, copyFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SERVICE_NAMES } from '@tallyhouse/contracts';
import { Settings, kafkaTransportOf } from '@tallyhouse/service';
import { loggerFor } from '@tallyhouse/telemetry';
import { Client } from 'pg';
import { makeCertificates } from '../support/certificates';
import { Instance } from '../support/instance';

describe('PostgreSQL with TLS', () => {
  const certificates = makeCertificates();
  // One instance lends its embedded server, which the other knows only by its URL.
  const host = new Instance();
  const guests: Instance[] = [];

  function urlOf(hostname: string, query: Record<string, string>) {
    const url = new URL(host.databaseUrl);
    return Object.assign(url, { hostname, pathname: '/guest', search: String(new URLSearchParams(query)) }).href;
  }

  function startGuest(DATABASE_URL: string) {
    guests.push(new Instance(['start'], { DATABASE_URL }));
    return guests.at(-1)!.start();
  }

  async function onServer(sql: string) {
    const client = new Client(host.databaseUrl);
    await client.connect();
    return (await client.query(sql).finally(() => client.end())).rows;
  }

  beforeAll(async () => {
    await host.start();
    const data = join(host.dataDir, 'postgres');
    const { uid, gid } = statSync(data);
    for (const [from, name] of [
      [certificates.server.cert, 'server.crt'],
      [certificates.server.key, 'server.key'],
    ] as const) {
      copyFileSync(from, join(data, name));
      chownSync(join(data, name), uid, gid);
      chmodSync(join(data, name), 0o600);
    }
    const rules = ['host postgres all 127.0.0.1/32 scram-sha-256', 'hostssl guest all 127.0.0.1/32 scram-sha-256'];
    writeFileSync(join(data, 'pg_hba.conf'), rules.join('\n'));
    for (const sql of ['ALTER SYSTEM SET ssl = on', 'SELECT pg_reload_conf()', 'CREATE DATABASE guest'])
      await onServer(sql);
  });

  afterAll(async () => {
    for (const instance of [...guests, host]) await instance.remove();
    rmSync(certificates.folder, { recursive: true });
  });

  it('encrypts every connection of every service', async () => {
    const { api } = await startGuest(
      urlOf('localhost', { sslmode: 'verify-full', sslrootcert: certificates.authority.cert }),
    );
    await api.write('productCreate', { productId: 'SEALED' });
    expect(await api.get('product', 'SEALED', 'productId')).toEqual({ productId: 'SEALED' });
    expect(
      await onServer(`SELECT ssl, count(DISTINCT application_name)::int AS services
        FROM pg_stat_ssl JOIN pg_stat_activity USING (pid) WHERE datname = 'guest' AND usename IS NOT NULL GROUP BY ssl`),
    ).toEqual([{ ssl: true, services: SERVICE_NAMES.length }]);
  });

  it('refuses a server whose certificate is not from the given authority', async () => {
    const url = urlOf('localhost', { sslmode: 'verify-full', sslrootcert: certificates.stranger.cert });
    await expect(startGuest(url)).rejects.toThrow(/certificate/);
  });
});

// test/cluster/events.spec.ts tries these settings on a broker.
describe('Kafka security settings', () => {
  it.each([
    [{ KAFKA_TLS: 'maybe' }, 'KAFKA_TLS is not valid: must be true or false'],
    [{ KAFKA_TLS_CA_FILE: 'ca.pem' }, 'KAFKA_TLS_CA_FILE needs KAFKA_TLS'],
    [{ KAFKA_TLS: 'true', KAFKA_TLS_CERT_FILE: 'client.pem' }, 'needs KAFKA_TLS_KEY_FILE'],
    [{ KAFKA_SASL_MECHANISM: 'gssapi' }, 'KAFKA_SASL_MECHANISM is not valid'],
    [{ KAFKA_SASL_MECHANISM: 'PLAIN', KAFKA_SASL_USERNAME: 'a' }, 'needs KAFKA_SASL_PASSWORD'],
    [{ KAFKA_SASL_PASSWORD: 'a' }, 'needs KAFKA_SASL_MECHANISM'],
  ])('refuses %j', (environment, message) => {
    expect(() => new Settings(environment)).toThrow(message);
  });

  it('names a certificate file that cannot be read', () => {
    const settings = new Settings({ KAFKA_BROKERS: 'unused:1', KAFKA_TLS: 'true', KAFKA_TLS_CA_FILE: 'no-such.pem' });
    expect(() => kafkaTransportOf(settings, loggerFor('test'))).toThrow('no-such.pem, which cannot be read');
  });
});
