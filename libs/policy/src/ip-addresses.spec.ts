import { mayConnectTo } from './ip-addresses';

const STRICT = { allowLocal: false, allowed: [] };

test.each(['93.184.216.34', '2606:2800:220:1::1', '::ffff:93.184.216.34'])('%s is public', (ip) => {
  expect(mayConnectTo(ip, STRICT)).toBe(true);
});

test.each([
  ...[
    '127.0.0.1',
    '127.9.9.9',
    '0.0.0.0',
    '10.1.2.3',
    '172.16.0.1',
    '192.168.1.1',
    '169.254.169.254',
    '100.64.0.1',
    '224.0.0.1',
    '255.255.255.255',
  ],
  ...[
    '::1',
    '::',
    'fe80::1',
    'fd00:ec2::254',
    'fec0::1',
    '::ffff:127.0.0.1',
    '::ffff:a9fe:a9fe',
    '::7f00:1',
    '64:ff9b::7f00:1',
    '2002:7f00:1::',
  ],
])('%s is refused unless an administrator allows it', (ip) => {
  expect(mayConnectTo(ip, STRICT)).toBe(false);
  expect(mayConnectTo(ip, { ...STRICT, allowLocal: true })).toBe(true);
});

test('a list of addresses and ranges allows those and no others, and a host name is always refused', () => {
  const rules = { allowLocal: false, allowed: ['10.1.0.0/16', '127.0.0.1', 'fd00::/8'] };
  expect(
    ['10.1.2.3', '::ffff:10.1.2.3', '127.0.0.1', 'fd00::1'].filter(
      (ip) => !mayConnectTo(ip, rules),
    ),
  ).toEqual([]);
  expect(
    ['10.2.0.1', '127.0.0.2', '::1', 'example.com'].filter((ip) => mayConnectTo(ip, rules)),
  ).toEqual([]);
});
