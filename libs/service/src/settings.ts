import { SERVICE_NAMES, type ServiceName } from '@tallyhouse/contracts';
import { z } from 'zod';

const list = z.string().transform((text) =>
  text
    .split(',')
    .map((part) => part.trim())
    .filter(Boolean),
);

const environmentSchema = z.object({
  HOST: z.string().default('127.0.0.1'),
  PORT: z.coerce.number().int().min(0).max(65_535).default(4000),
  DATABASE_URL: z
    .string()
    .regex(/^postgres(ql)?:\/\//, 'must start with postgres://')
    .optional(),
  KAFKA_BROKERS: list.optional(),
  TALLYHOUSE_ACCOUNT: z
    .string()
    .regex(/^[\w-]+$/, 'may hold letters, digits, _ and -')
    .default('main'),
  TALLYHOUSE_ADMIN_KEY: z.string().max(500).optional(),
  TALLYHOUSE_DATA_DIR: z.string().default('.tallyhouse'),
  TALLYHOUSE_POOL_SIZE: z.coerce.number().int().min(3).max(100).default(6),
  TALLYHOUSE_SIGNING_SECRET: z.string().min(32, 'must have at least 32 characters').optional(),
  TALLYHOUSE_VERDICT_TIMEOUT_MS: z.coerce.number().int().min(1).default(10_000),
});

/** Something that whoever runs Tallyhouse has to put right. It is shown without a stack. */
export class SetupError extends Error {}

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
