import { createHash, randomBytes } from 'node:crypto';

/** The prefix tells a person, or a secret scanner, what has been found. */
export const newSecret = (prefix: string): string => `${prefix}_${randomBytes(24).toString('base64url')}`;

/** Keys and tokens are too random to guess, so a fast hash protects them and lets them be looked up. */
export const hashOfSecret = (secret: string): string => createHash('sha256').update(secret).digest('hex');
