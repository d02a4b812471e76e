import fc from 'fast-check';
import { isPublic, refusalOfAddresses, refusalOfHost } from './address.rules';

// These are only judged as text. Nothing is looked up or called.
const PRIVATE_V4 = [
  '0.0.0.0',
  '127.0.0.1',
  '127.255.0.9',
  '10.1.2.3',
  '172.16.0.1',
  '172.31.255.255',
  '192.168.1.1',
  '169.254.10.10',
  '100.64.0.1',
  '192.0.0.8',
  '198.18.0.1',
  '224.0.0.1',
  '240.0.0.1',
  '255.255.255.255',
];
const PRIVATE_V6 = [
  '::',
  '::1',
  'fe80::1',
  'fe80::1%eth0',
  'fc00::1',
  'fd12:3456::1',
  'fec0::1',
  'ff02::1',
  '::7f00:1',
  '::ffff:0:7f00:1',
  '2002:7f00:1::',
  '2001::1',
  '2001:db8::1',
  '64:ff9b:1::1',
];
const PUBLIC = [
  '11.0.0.1',
  '172.15.255.255',
  '172.32.0.0',
  '100.128.0.1',
  '2a00:1::1',
  '::ffff:11.0.0.1',
  '64:ff9b::b00:1',
];

it('refuses loopback, private, link-local and reserved addresses, and what is no address', () => {
  expect([...PRIVATE_V4, ...PRIVATE_V6, '', 'shop'].filter(isPublic)).toEqual([]);
});

it('allows ordinary addresses, up to the edges of the private ranges', () => {
  expect(PUBLIC.filter(isPublic)).toEqual(PUBLIC);
});

it('judges an IPv4 address the same inside an IPv6 one', () => {
  const address = fc.oneof(fc.ipV4(), fc.constantFrom(...PRIVATE_V4));
  fc.assert(
    fc.property(
      address,
      fc.constantFrom('::ffff:', '64:ff9b::'),
      (v4, prefix) => isPublic(prefix + v4) === isPublic(v4),
    ),
    { seed: 20, numRuns: 500 },
  );
});

it.each([
  '127.1',
  '2130706433',
  '0x7f.1',
  '017700000001',
  '[::1]',
  '[::ffff:127.0.0.1]',
  'LOCALHOST',
  'shop.localhost.',
])('sees through the spelling %s in a URL', (host) =>
  expect(refusalOfHost(new URL(`http://${host}/`).hostname)).toContain('TALLYHOUSE_WEBHOOKS_ALLOW_PRIVATE'),
);

it('leaves a name to be judged by its addresses, of which one private is enough', () => {
  expect(refusalOfHost('localhost.example')).toBeNull();
  expect(refusalOfAddresses('shop.example', PUBLIC)).toBeNull();
  expect(refusalOfAddresses('shop.example', [...PUBLIC, '10.0.0.1'])).toContain('shop.example leads to');
});
