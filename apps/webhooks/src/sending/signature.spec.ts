import { Webhook } from 'standardwebhooks';
import { newSecret, readSecret, signedHeaders } from './signature';

const body = JSON.stringify({ title: 'Crème brûlée 🕯' });
const [secret, oldSecret] = [newSecret(), newSecret()];
const signed = (overlapMs: number) =>
  signedHeaders(
    'id-1',
    body,
    { secret, oldSecret, overlapEndsAt: new Date(Date.now() + overlapMs).toISOString() },
    new Date(),
  );

it("passes the specification's library with either secret during the overlap, and then only with the new", () => {
  for (const each of [secret, oldSecret])
    expect(new Webhook(each).verify(body, signed(60_000))).toEqual(JSON.parse(body));
  expect(new Webhook(secret).verify(body, signed(-1))).toEqual(JSON.parse(body));
  expect(() => new Webhook(oldSecret).verify(body, signed(-1))).toThrow('No matching signature');
});

it.each([secret.slice(6), 'whsec_c2hvcnQ=', `whsec_${'!'.repeat(44)}`, `whsec_${'A'.repeat(88)}`])(
  'refuses a secret that is not in the form of the specification (%#)',
  (sent) => expect(() => readSecret(sent)).toThrow('24 to 64 random bytes'),
);
