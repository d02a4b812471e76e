import {
  type Decimal,
  type FailureCode,
  Refusal,
  decimal as exact,
  invalid,
  parseDate,
  refuseInvisible,
} from '@tallyhouse/domain';
import { type ZodType, z } from 'zod';
import { DATE_SCALAR, described, enumDefinition } from './part';

interface Declaration {
  /** The GraphQL type, without its outer `!`. */
  type: string;
  about: string;
  required: boolean;
  /** A default, as SDL. */
  fallback?: string;
  definitions: string[];
}

/** One declaration gives an input's SDL, its checks and its TypeScript type. */
export class InputField<T> {
  constructor(
    readonly declaration: Declaration,
    readonly schema: ZodType<T>,
  ) {}

  get type(): string {
    return this.declaration.type + (this.declaration.required ? '!' : '');
  }

  /** Left out gives `undefined`. Null stays null, which in an update clears the field. */
  optional(): InputField<T | null | undefined> {
    return new InputField({ ...this.declaration, required: false }, this.schema.nullish());
  }

  withDefault(value: T & (string | boolean | number)): InputField<T> {
    const schema = this.schema.nullish().transform((sent) => sent ?? value);
    return new InputField<T>({ ...this.declaration, required: false, fallback: String(value) }, schema);
  }

  list(about: string, { min = 0, max }: { min?: number; max: number }): InputField<T[]> {
    const sized = checked((sent: unknown[]) => {
      if (sent.length > max)
        throw new Refusal('LIMIT_EXCEEDED', `The list has ${sent.length} entries, and the limit is ${max}.`);
      if (sent.length < min) throw invalid(`The list needs at least ${min === 1 ? 'one entry' : `${min} entries`}.`);
      return sent;
    });
    const declaration = { type: `[${this.type}]`, about, required: true, definitions: this.declaration.definitions };
    return new InputField(declaration, sized.pipe(z.array(this.schema)));
  }

  about(about: string): InputField<T> {
    return new InputField({ ...this.declaration, about }, this.schema);
  }

  /** Checks or converts the value further. `read` throws a `Refusal`, which gets this field's path. */
  map<Next>(read: (value: T) => Next): InputField<Next> {
    return new InputField(this.declaration, this.schema.pipe(checked(read)));
  }

  /** Throws a `Refusal` that names the first fault and its path. */
  parse(sent: unknown): T {
    const result = this.schema.safeParse(sent);
    if (result.success) return result.data;
    const [issue] = result.error.issues;
    const path = issue?.path
      .map((part) => (typeof part === 'number' ? `[${part}]` : `.${String(part)}`))
      .join('')
      .replace(/^\./, '');
    const code = (issue?.code === 'custom' && (issue.params?.['code'] as FailureCode | undefined)) || 'INVALID_INPUT';
    throw new Refusal(code, `${path ? `${path}: ` : ''}${issue?.message}`, path || null);
  }

  toSdl(name: string): string {
    const { about, fallback } = this.declaration;
    return described(about, `${name}: ${this.type}${fallback === undefined ? '' : ` = ${fallback}`}`);
  }
}

export type Infer<Field> = Field extends InputField<infer T> ? T : never;
type Shape = Record<string, InputField<unknown>>;
type Values<S extends Shape> = { [K in keyof S as undefined extends Infer<S[K]> ? never : K]: Infer<S[K]> } & {
  [K in keyof S as undefined extends Infer<S[K]> ? K : never]?: Infer<S[K]>;
};

function checked<In, Out>(read: (sent: In) => Out): ZodType<Out, In> {
  return z.transform((sent: In, context): Out => {
    try {
      return read(sent);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      context.issues.push({ code: 'custom', input: sent, message: error.message, params: { code: error.code } });
      return z.NEVER;
    }
  });
}

function scalar<In, Out>(
  type: string,
  about: string,
  read: (sent: In) => Out,
  definitions: string[] = [],
): InputField<Out> {
  return new InputField({ type, about, required: true, definitions }, checked(read));
}

/** PostgreSQL can store neither of these. */
const UNSTORABLE = /[\0\p{Surrogate}]/u;

function readText(sent: string, max: number): string {
  if (UNSTORABLE.test(sent)) throw invalid('The text holds a NUL character or broken Unicode.');
  if (sent.length > max && [...sent].length > max)
    throw invalid(`The text is longer than the limit of ${max} characters.`);
  return sent;
}

function readName(sent: string, max: number): string {
  const trimmed = readText(sent.trim(), max);
  if (!trimmed) throw invalid('It cannot be empty.');
  return trimmed;
}

/** Free text, kept as it is. */
export const text = (about: string, max = 10_000): InputField<string> =>
  scalar('String', about, (sent: string) => readText(sent, max));

/** A name or code: trimmed, never empty, and with nothing in it that cannot be seen. */
export const name = (about: string, max = 100): InputField<string> =>
  scalar('String', about, (sent: string) => refuseInvisible(readName(sent, max)));

/** A record's URL, id or name. */
export const reference = (about: string): InputField<string> =>
  scalar('ID', about, (sent: string) => readName(sent, 2000));

export const flag = (about: string): InputField<boolean> => scalar('Boolean', about, (sent: boolean) => sent);

export function integer(about: string, min: number, max: number): InputField<number> {
  return scalar('Int', about, (sent: number) => {
    if (sent < min || sent > max) throw invalid(`${sent} is not between ${min} and ${max}.`);
    return sent;
  });
}

/** A date, or a date and time, in ISO spelling. The request's `Calendar` says which moment it means. */
export const date = (about: string): InputField<string> => scalar('Date', about, parseDate, [DATE_SCALAR]);

const DECIMAL_SCALAR = described(
  'A JSON number or a decimal string, below 1,000,000,000 and with at most 6 decimals.',
  'scalar Decimal',
);

const RANGES = {
  any: { allows: [-1, 0, 1], complaint: '' },
  positive: { allows: [1], complaint: 'must be more than zero' },
  notNegative: { allows: [0, 1], complaint: 'cannot be negative' },
  notZero: { allows: [-1, 1], complaint: 'cannot be zero' },
};

export function decimal(about: string, range: keyof typeof RANGES): InputField<Decimal> {
  const { allows, complaint } = RANGES[range];
  const read = (sent: unknown): Decimal => {
    const value = exact.parse(sent);
    if (!allows.includes(exact.compare(value, '0'))) throw invalid(`It ${complaint}, but is ${value}.`);
    return value;
  };
  return scalar('Decimal', about, read, [DECIMAL_SCALAR]);
}

/** A GraphQL enum, from its codes and their descriptions. */
export function choice<Code extends string>(
  type: string,
  about: string,
  values: Readonly<Record<Code, string>>,
): InputField<Code> {
  return scalar(type, about, (sent: Code) => sent, [enumDefinition(type, about, values)]);
}

/** A string that is one of a few, in any letter case. */
export function oneOf<Code extends string>(about: string, codes: readonly Code[]): InputField<Code> {
  return name(`${about} One of: ${codes.join(', ')}.`).map((sent) => {
    const code = codes.find((each) => each.toLowerCase() === sent.toLowerCase());
    if (!code) throw invalid(`"${sent}" is not one of: ${codes.join(', ')}.`);
    return code;
  });
}

export function object<S extends Shape>(type: string, about: string, shape: S): InputField<Values<S>> {
  const fields = Object.entries(shape);
  const definition = described(about, `input ${type} { ${fields.map(([key, field]) => field.toSdl(key)).join(' ')} }`);
  const definitions = [definition, ...fields.flatMap(([, field]) => field.declaration.definitions)];
  const schema = z.object(Object.fromEntries(fields.map(([key, field]) => [key, field.schema])));
  return new InputField({ type, about, required: true, definitions }, schema as unknown as ZodType<Values<S>>);
}

const idempotencyKey = name(
  'Makes a retry safe: a repeat gets the first result and does nothing. The same key with other input is refused.',
  200,
).optional();

/** The input of a mutation, which always takes an idempotency key. */
export function mutation<S extends Shape>(type: string, about: string, shape: S): InputField<Values<S>> {
  return object(type, about, { ...shape, idempotencyKey }) as unknown as InputField<Values<S>>;
}
