import ipaddr from 'ipaddr.js';

/** Where an administrator lets Canopy send requests, besides the public internet. */
export interface OutboundRules {
  readonly allowLocal: boolean;
  /** Addresses and CIDR ranges. */
  readonly allowed: readonly string[];
}

function isWithin(ipAddress: ipaddr.IPv4 | ipaddr.IPv6, entry: string): boolean {
  const single = ipaddr.isValid(entry) && ipaddr.process(entry);
  if (single) return single.toNormalizedString() === ipAddress.toNormalizedString();
  const range = ipaddr.isValidCIDR(entry) && ipaddr.parseCIDR(entry);
  return range && range[0].kind() === ipAddress.kind() && ipAddress.match(range);
}

/** IPv6 outside 2000::/3 is not global, whatever else it is. */
function isPublic(ipAddress: ipaddr.IPv4 | ipaddr.IPv6): boolean {
  return (
    ipAddress.range() === 'unicast' && (ipAddress.kind() === 'ipv4' || isWithin(ipAddress, '2000::/3'))
  );
}

/** Judges an IP address, never a name: a name can lead elsewhere from one look-up to the next. */
export function mayConnectTo(ip: string, { allowLocal, allowed }: OutboundRules): boolean {
  if (!ipaddr.isValid(ip)) return false;
  // This also unwraps an IPv4 address that is written as IPv6.
  const ipAddress = ipaddr.process(ip);
  return isPublic(ipAddress) || allowLocal || allowed.some((entry) => isWithin(ipAddress, entry));
}
