import { DEFAULT_CURRENCY, type FailureCode, WEIGHT_UNITS } from '@tallyhouse/domain';
import { z } from 'zod';
import { COST_METHODS } from './cost-methods';
import type { Address } from './directory';
import { question } from './services';

/** In rising order: each role may do what those before it may. */
const ROLES = ['viewer', 'operator', 'manager', 'admin'] as const;
export type Role = (typeof ROLES)[number];

const companySchema = z.object({
  name: z.string(),
  timeZone: z.string(),
  weightUnit: z.enum(WEIGHT_UNITS),
  /** What the books are kept in. A step that was sent by an earlier release has none. */
  currency: z.string().default(DEFAULT_CURRENCY),
  /** That of new products. */
  costMethod: z.enum(COST_METHODS).default('AVERAGE'),
  /** A variance worth more than this needs a second person's approval. Null: none does. */
  approvalThreshold: z.string().nullable(),
});
export type Company = z.infer<typeof companySchema>;

/** With the settings that no request needs, and that so do not travel with its caller. */
export interface CompanyRecord extends Company {
  completeFilledOrders: boolean;
}

/** Answered by accounts, for work that no request set off. */
export const companyQuestion = question<object, CompanyRecord>('company');

/** How the company presents itself on the documents that it sends. */
export interface Letterhead {
  address: Address | null;
  email: string | null;
  phone: string | null;
  taxId: string | null;
  /** A `data:` URL of a PNG or JPEG image. */
  logo: string | null;
  /** False while its currency is only assumed, and so should not be printed. */
  currencyChosen: boolean;
}

/** Answered by accounts. */
export const letterheadQuestion = question<object, Letterhead>('letterhead');

/** Answered by orders, shipments and returns: one of their documents that uses another currency, if any does. */
export const foreignDocumentQuestion = question<object, string | null>('foreignDocument');

/** Who is asking. It carries the company's settings, so no service keeps a copy of them that could be stale. */
export const callerSchema = z.object({
  user: z.number(),
  name: z.string(),
  role: z.enum(ROLES),
  seesCosts: z.boolean(),
  company: companySchema,
});
export type Caller = z.infer<typeof callerSchema>;

export const hasRole = (caller: Caller, role: Role): boolean => ROLES.indexOf(caller.role) >= ROLES.indexOf(role);

/** What the gateway tells a subgraph about one request. */
export interface RequestScope {
  caller: Caller;
  traceId: string;
  /** Whether a field with no formatter gives its display form. */
  display: boolean;
  /** Per owner of shared records, a token that changes when a write to it passes the gateway. */
  freshness: Record<string, string>;
}

export interface Credentials {
  /** Set when the key came as Basic authentication. */
  keyId: string | null;
  secret: string;
}

export const authenticateQuestion = question<Credentials, Caller | null>('authenticate');

/** On the first start with no key set, makes the admin's key and gives it. After that, null. */
export const firstKeyQuestion = question<object, string | null>('firstKey');

/** While no active admin has a password, a new one-time token that sets one. After that, null. */
export const setupTokenQuestion = question<object, string | null>('setupToken');

export interface Session {
  token: string;
  expiresAt: string;
}

export type SignInResult =
  | { session: Session }
  | {
      code: 'UNAUTHENTICATED' | 'TOO_MANY_ATTEMPTS' | FailureCode;
      reason: string;
      path?: string | null;
      retryAfterSeconds?: number;
    };

/** These three write, unlike other questions: whoever signs in is not yet a caller, and so cannot send a mutation. */
export const loginQuestion = question<{ name: string; password: string; address: string }, SignInResult>('login');
export const setupQuestion = question<
  { token: string; name?: string | null | undefined; password: string },
  SignInResult
>('setup');
export const logoutQuestion = question<{ token: string }, null>('logout');
