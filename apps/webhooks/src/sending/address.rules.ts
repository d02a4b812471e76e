import ipaddr, { type IPv4, type IPv6 } from 'ipaddr.js';

const GLOBAL_IPV6 = '2000::/3';
/** An IPv4 address in the last four bytes: mapped, or reached through NAT64. */
const WRAPPING_IPV4 = ['::ffff:0:0/96', '64:ff9b::/96'];

const ADVICE = 'Use a public address, or have the operator set TALLYHOUSE_WEBHOOKS_ALLOW_PRIVATE.';

function isPublicAddress(address: IPv4 | IPv6): boolean {
  if (!(address instanceof ipaddr.IPv6)) return address.range() === 'unicast';
  if (WRAPPING_IPV4.some((range) => address.match(ipaddr.parseCIDR(range))))
    return isPublicAddress(ipaddr.fromByteArray(address.toByteArray().slice(-4)));
  return address.range() === 'unicast' && address.match(ipaddr.parseCIDR(GLOBAL_IPV6));
}

/** Only ordinary internet addresses pass. Whatever is reserved for any purpose, or cannot be read, does not. */
export const isPublic = (address: string): boolean => ipaddr.isValid(address) && isPublicAddress(ipaddr.parse(address));

/** Why a URL's host is refused before any look-up, or null. */
export function refusalOfHost(hostname: string): string | null {
  const host = hostname.replace(/^\[|\]$/g, '');
  const isRefused = ipaddr.isValid(host) ? !isPublic(host) : /(^|\.)localhost\.?$/i.test(host);
  return isRefused ? `${host} is a loopback, private or reserved address. ${ADVICE}` : null;
}

/** Why a name with these addresses is refused, or null. One is enough, since any of them might be called. */
export function refusalOfAddresses(name: string, addresses: string[]): string | null {
  return addresses.every(isPublic) ? null : `${name} leads to a loopback, private or reserved address. ${ADVICE}`;
}
