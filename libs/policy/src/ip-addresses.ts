import ipaddr from 'ipaddr.js';

/** Where an administrator lets Canopy send requests, besides the public internet. */
export interface OutboundRules {
  readonly allowLocal: boolean;
  /** The private IP addresses and CIDR ranges to which requests are allowed. */
  readonly allowed: readonly string[];
}

function isWithin(ipAddress: ipaddr.IPv4 | ipaddr.IPv6, entry: string): boolean {
  const single = ipaddr.isValid(entry) && ipaddr.process(entry);
  if (single) return single.toNormalizedString() === ipAddress.toNormalizedString();
  const range = ipaddr.isValidCIDR(entry) && ipaddr.parseCIDR(entry);
  return range && range[0].kind() === ipAddress.kind() && ipAddress.match(range);
}

/** Returns whether an IP address is on the public internet. For IPv6, only 2000::/3 is. */
function isPublic(ipAddress: ipaddr.IPv4 | ipaddr.IPv6): boolean {
  return (
    ipAddress.range() === 'unicast' &&
    (ipAddress.kind() === 'ipv4' || isWithin(ipAddress, '2000::/3'))
  );
}

/**
 * Returns whether Canopy may send a request to an IP address. Host names are refused, because a
 * name can resolve differently from one lookup to the next.
 */
export function mayConnectTo(ip: string, { allowLocal, allowed }: OutboundRules): boolean {
  if (!ipaddr.isValid(ip)) return false;
  // `ipaddr.process` also converts an IPv4-mapped IPv6 address to its IPv4 form.
  const ipAddress = ipaddr.process(ip);
  return isPublic(ipAddress) || allowLocal || allowed.some((entry) => isWithin(ipAddress, entry));
}
