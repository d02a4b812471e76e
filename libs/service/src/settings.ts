import { SERVICE_NAMES, type ServiceName } from '@tallyhouse/contracts';
import { DEFAULT_SILENCE_MS } from '@tallyhouse/database';
import { SetupError } from '@tallyhouse/domain';
import { DEFAULT_PARTITIONS } from '@tallyhouse/messaging';
import { LOG_LEVELS } from '@tallyhouse/telemetry';
import { z } from 'zod';

const list = z.string().transform((text) =>
  text
    .split(',')
    .map((part) => part.trim())
    .filter(Boolean),
);

/** As a browser sends it: a scheme, a host and perhaps a port. */
const origin = z
  .string()
  .regex(/^https?:\/\/[^/*?#@]+\/?$/i, { error: 'must list origins such as https://shop.example.com', abort: true })
  .pipe(z.url())
  .transform((url) => new URL(url).origin);

const environmentSchema = z.object({
  HOST: z.string().default('127.0.0.1'),
  PORT: z.coerce.number().int().min(0).max(65_535).default(4000),
  DATABASE_URL: z
    .string()
    .regex(/^postgres(ql)?:\/\//, 'must start with postgres://')
    .optional(),
  KAFKA_BROKERS: list.optional(),
  KAFKA_TLS: z.stringbool({ error: 'must be true or false' }).default(false),
  KAFKA_TLS_CA_FILE: z.string().optional(),
  KAFKA_TLS_CERT_FILE: z.string().optional(),
  KAFKA_TLS_KEY_FILE: z.string().optional(),
  KAFKA_SASL_MECHANISM: z
    .string()
    .toLowerCase()
    .pipe(z.enum(['plain', 'scram-sha-256', 'scram-sha-512']))
    .optional(),
  KAFKA_SASL_USERNAME: z.string().optional(),
  KAFKA_SASL_PASSWORD: z.string().optional(),
  LOG_LEVEL: z.enum(LOG_LEVELS).default('warn'),
  TALLYHOUSE_ACCOUNT: z
    .string()
    .regex(/^[\w-]+$/, 'may hold letters, digits, _ and -')
    .default('main'),
  TALLYHOUSE_ADMIN_KEY: z.string().max(500).optional(),
  TALLYHOUSE_CORS_ORIGINS: list.pipe(z.array(origin)).default([]),
  TALLYHOUSE_DATA_DIR: z.string().default('.tallyhouse'),
  TALLYHOUSE_METRICS_TOKEN: z.string().min(16, 'must have at least 16 characters').optional(),
  TALLYHOUSE_KAFKA_PARTITIONS: z.coerce.number().int().min(1).max(1000).default(DEFAULT_PARTITIONS),
  TALLYHOUSE_KAFKA_PREFIX: z
    .string()
    .regex(/^[\w.-]{0,100}$/, 'may hold up to 100 letters, digits, _, . and -')
    .default(''),
  TALLYHOUSE_KEEP_KEYS_DAYS: z.coerce.number().int().min(1).max(36_500).optional(),
  TALLYHOUSE_POOL_SIZE: z.coerce.number().int().min(3).max(100).default(6),
  TALLYHOUSE_PROXY_HOPS: z.coerce.number().int().min(0).max(10).default(0),
  TALLYHOUSE_PUBLIC_URL: z
    .url({ protocol: /^https?$/ })
    .transform((url) => url.replace(/\/+$/, ''))
    .optional(),
  TALLYHOUSE_READ_TIMEOUT_MS: z.coerce.number().int().min(1).max(120_000).default(30_000),
  TALLYHOUSE_REQUESTS_PER_MINUTE: z.coerce.number().int().min(1).default(120_000),
  TALLYHOUSE_RESEND_MS: z.coerce.number().int().min(100).max(3_600_000).default(30_000),
  TALLYHOUSE_SIGNING_SECRET: z.string().min(32, 'must have at least 32 characters').optional(),
  TALLYHOUSE_SILENCE_MS: z.coerce.number().int().min(1000).max(600_000).default(DEFAULT_SILENCE_MS),
  TALLYHOUSE_VERDICT_TIMEOUT_MS: z.coerce.number().int().min(1).default(10_000),
  TALLYHOUSE_WEBHOOKS_ALLOW_PRIVATE: z.stringbool({ error: 'must be true or false' }).default(false),
  TALLYHOUSE_WEBHOOKS_KEEP_DAYS: z.coerce.number().int().min(1).max(365).default(14),
});

type SettingName = keyof typeof environmentSchema.shape;

export const SETTING_NAMES = Object.keys(environmentSchema.shape) as SettingName[];

/** Half of a security setting must not quietly give a connection without it. */
const NEEDS: Partial<Record<SettingName, SettingName[]>> = {
  KAFKA_TLS_CA_FILE: ['KAFKA_TLS'],
  KAFKA_TLS_CERT_FILE: ['KAFKA_TLS', 'KAFKA_TLS_KEY_FILE'],
  KAFKA_TLS_KEY_FILE: ['KAFKA_TLS_CERT_FILE'],
  KAFKA_SASL_MECHANISM: ['KAFKA_SASL_USERNAME', 'KAFKA_SASL_PASSWORD'],
  KAFKA_SASL_USERNAME: ['KAFKA_SASL_MECHANISM'],
  KAFKA_SASL_PASSWORD: ['KAFKA_SASL_MECHANISM'],
};

export { SetupError };

export class Settings {
  readonly values: z.infer<typeof environmentSchema>;

  constructor(private readonly environment: NodeJS.ProcessEnv) {
    const parsed = environmentSchema.safeParse(
      Object.fromEntries(Object.entries(environment).filter(([, value]) => value)),
    );
    if (!parsed.success) {
      throw new SetupError(
        parsed.error.issues
          .map(({ path, message }) => `The setting ${path.join('.')} is not valid: ${message}.`)
          .join('\n'),
      );
    }
    this.values = parsed.data;
    for (const name of SETTING_NAMES) {
      const missing = this.values[name] && NEEDS[name]?.find((other) => !this.values[other]);
      if (missing) throw new SetupError(`The setting ${name} needs ${missing} too.`);
    }
  }

  with(changes: NodeJS.ProcessEnv): Settings {
    return new Settings({ ...this.environment, ...changes });
  }

  /** A service's own `<SERVICE>_DATABASE_URL`, or the shared one. */
  databaseUrl(service: ServiceName): string {
    return this.environment[settingOf(service, 'DATABASE_URL')] || this.required('DATABASE_URL');
  }

  /** The addresses of each service's replicas, from `<SERVICE>_URL`. */
  serviceUrls(): Map<ServiceName, string[]> {
    return new Map(
      SERVICE_NAMES.map((service) => [
        service,
        list.parse(this.environment[settingOf(service, 'URL')] || `http://${service}:4000`),
      ]),
    );
  }

  required<Name extends keyof Settings['values']>(name: Name): NonNullable<Settings['values'][Name]> {
    const value = this.values[name];
    if (value === undefined) throw new SetupError(`The setting ${name} is needed to run a service on its own.`);
    return value;
  }
}

export function settingOf(service: ServiceName, suffix: string): string {
  return `${service.toUpperCase().replaceAll('-', '_')}_${suffix}`;
}
