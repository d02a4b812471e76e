import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';

interface Effort {
  N: number;
  r: number;
  p: number;
}

/** One of OWASP's equivalent settings, chosen for needing only 16 MB. A hash names its own, so these can rise. */
const EFFORT: Effort = { N: 2 ** 14, r: 8, p: 5 };
const HASH_BYTES = 32;

function derive(password: string, salt: string, effort: Effort): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const options = { ...effort, maxmem: 256 * effort.N * effort.r };
    scrypt(password.normalize('NFKC'), salt, HASH_BYTES, options, (error, key) =>
      error ? reject(error) : resolve(key),
    );
  });
}

export async function hashOfPassword(password: string): Promise<string> {
  const salt = randomBytes(16).toString('base64url');
  const key = await derive(password, salt, EFFORT);
  return ['scrypt', EFFORT.N, EFFORT.r, EFFORT.p, salt, key.toString('base64url')].join('$');
}

/** Takes as long with no hash as with one, so that timing does not tell which names exist. */
export async function isPassword(password: string, hash: string | null | undefined): Promise<boolean> {
  if (!hash) return hashOfPassword(password).then(() => false);
  const [, N, r, p, salt = '', expected = ''] = hash.split('$');
  const key = await derive(password, salt, { N: Number(N), r: Number(r), p: Number(p) });
  return timingSafeEqual(key, Buffer.from(expected, 'base64url'));
}

/** Swaps an input's passwords for slow hashes that a repeat with the same idempotency key gives again. */
export async function concealPasswords(sent: Record<string, unknown>): Promise<Record<string, unknown>> {
  const key = sent['idempotencyKey'];
  if (typeof key !== 'string') return sent;
  const concealed = { ...sent };
  for (const [name, value] of Object.entries(sent)) {
    if (/password$/i.test(name) && typeof value === 'string')
      concealed[name] = (await derive(value, `${name}:${key}`, EFFORT)).toString('base64url');
  }
  return concealed;
}
