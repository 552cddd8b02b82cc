import { lookup, type Resolver } from 'node:dns/promises';
import { isIP, type LookupFunction } from 'node:net';
import { mayConnectTo, type OutboundRules } from '@canopy/policy';
import { gatherRecords } from '@canopy/runtime';
import { isLocalhost, NOT_PUBLIC } from './destinations.rules';

async function ipAddressesOf(
  resolver: Resolver,
  hostname: string,
  { allowLocal, allowed }: OutboundRules,
): Promise<string[]> {
  if (isLocalhost(hostname)) return ['127.0.0.1', '::1'];
  const { records, failed } = await gatherRecords([
    resolver.resolve4(hostname),
    resolver.resolve6(hostname),
  ]);
  if (records.length > 0) return records;
  if (failed) throw new Error('DNS gave no answer about the host');
  // The hosts file and DNS search domains name private machines, so the system's resolver is used
  // only if the administrator has allowed some requests to the local network.
  if (!allowLocal && allowed.length === 0) throw new Error('The host is not in DNS');
  return (await lookup(hostname, { all: true })).map(({ address }) => address);
}

/**
 * Builds a DNS lookup that returns only the IP addresses that the outbound rules allow. The socket
 * connects only to those IP addresses, so a host name cannot be pointed elsewhere between the check
 * and the connection (DNS rebinding).
 */
export function guardedLookup(resolver: Resolver, rules: OutboundRules): LookupFunction {
  return (hostname, options, callback) => {
    ipAddressesOf(resolver, hostname, rules).then(
      (found) => {
        const allowed = found
          .filter((address) => mayConnectTo(address, rules))
          .map((address) => ({ address, family: isIP(address) }));
        const [first] = allowed;
        if (!first) return callback(new Error(`The host ${NOT_PUBLIC}`), []);
        return options.all ? callback(null, allowed) : callback(null, first.address, first.family);
      },
      (error: Error) => callback(error, []),
    );
  };
}
