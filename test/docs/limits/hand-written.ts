import type { Limit } from './figures';

/** The limits that no TypeScript constant holds. Change each row by hand when its source changes. */
export const HAND_WRITTEN = {
  // `ReportReader` chains each report after the previous one.
  reportsBeingParsed: ['Security reports being parsed in one `governance` process', '1'],
  // Node enforces its own default limit on the size of headers.
  headerSize: ["Size of a request's URL and headers together", '16 KB'],
  // The namespace service's released migration `006-invitations.ts` holds this lifetime.
  invitationLifetime: ["Lifetime of an invitation's link", '90 days'],
  // The pattern of `CellName` in the runtime library allows three digits.
  cells: ['Cells in one installation', '999'],
  // The number of members in a transfer is an estimate.
  transferMembers: ['Distinct members of the groups in one transfer', 'About 60,000'],
  // The NATS server's ping settings decide when it drops a silent connection.
  blockedSubscriber: [
    "Time for which a subscriber's handler can block its process without losing the connection to NATS",
    '8 s',
  ],
  // `backOff` in the database library waits 2 to the power of 0 seconds at first.
  firstMailPause: ['First pause before Canopy retries a mail message', '1 s'],
  // The audit service's deliveries wait 2 to the power of 0 seconds at first.
  firstDestinationPause: ['First pause before Canopy retries an audit destination', '1 s'],
  // The time for which an import retries is an estimate of the sum of its pauses.
  importRetries: ['Time for which `canopy import` retries a transient failure', 'About 1 minute'],
} satisfies Record<string, Limit>;
