import * as bus from '@canopy/bus';
import * as contracts from '@canopy/contracts';
import * as database from '@canopy/database';
import * as deliveries from '../../../apps/audit/src/streaming/deliveries';
import * as post from '../../../apps/audit/src/streaming/post';
import * as snapshots from '../../../apps/cli/src/backup/snapshots';
import * as doctor from '../../../apps/cli/src/doctor/doctor';
import * as stalledEvents from '../../../apps/cli/src/doctor/stalled-events';
import * as server from '../../../apps/gateway/src/wire/server';
import * as unreadBodies from '../../../apps/gateway/src/wire/unread-bodies';
import * as reports from '../../../apps/governance/src/stores/reports.store';
import * as smtp from '../../../apps/identity/src/mail/smtp';
import * as mailTexts from '../../../apps/identity/src/model/mail-texts';
import * as tokens from '../../../apps/identity/src/rules/tokens';
import * as domainRules from '../../../apps/organization/src/domains/domains.rules';
import * as follower from '../../../libs/client/src/cell-follower';
import * as durable from '../../../libs/client/src/durable';
import * as subscription from '../../../libs/client/src/subscription';
import { days, hours, milliseconds, minutes, same, seconds, type Limit } from './figures';
import { HAND_WRITTEN } from './hand-written';

/** The tables of lifetimes, deadlines and retries, keyed by the name in their marker. */
export const TIME_LIMITS: Record<string, Limit[]> = {
  'lifetime limits': [
    ['Lifetime of a token', days(tokens.MAX_LIFE_DAYS)],
    ['Lifetime of a browser session', days(contracts.SESSION_LIFE_DAYS)],
    ['Lifetime of a provider session', hours(contracts.PROVIDER_SESSION_HOURS)],
    [
      "Lifetime of an Owner's bypass of single sign-on",
      minutes(contracts.SSO_BYPASS_MINUTES * 60_000),
    ],
    [
      'Lifetime of a link that confirms an email address',
      hours(same(mailTexts.LIFE_HOURS.confirm, mailTexts.LIFE_HOURS.sign_up)),
    ],
    ['Lifetime of a link that resets a password', hours(mailTexts.LIFE_HOURS.reset)],
    ['Lifetime of a link for choosing a first password', days(mailTexts.LIFE_HOURS.welcome / 24)],
    HAND_WRITTEN.invitationLifetime,
    ["Time between lookups of a verified domain's TXT record", days(domainRules.RECHECK_DAYS)],
    [
      'Time for which a domain stays verified after its TXT record was last seen',
      days(domainRules.GRACE_DAYS),
    ],
    ['Time for which Canopy keeps an unverified domain', days(domainRules.GRACE_DAYS)],
    [
      'Time for which Canopy keeps a security report of a branch other than the default branch',
      days(reports.BRANCH_RETENTION_DAYS),
    ],
    [
      'Time for which a gateway reuses the result of authenticating a caller',
      milliseconds(contracts.AUTHENTICATION_REUSE_MS),
    ],
  ],
  'deadline limits': [
    [
      'A call on the path of every request, such as authentication or reading access facts',
      seconds(contracts.DEADLINES.quick),
    ],
    ['An ordinary call between services', seconds(contracts.DEADLINES.usual)],
    [
      'One step of a move or transfer, or a large query such as a list of vulnerabilities',
      seconds(contracts.DEADLINES.step),
    ],
    ['A call that works on a whole subtree or organization', seconds(contracts.DEADLINES.long)],
    [
      'The call that parses and stores a security report',
      seconds(contracts.takeInReport.deadlineMs),
    ],
    [
      "Difference between the clocks of Canopy's hosts, which is also how long after its deadline a call can commit",
      seconds(contracts.CLOCK_SKEW_MS),
    ],
    ['Time for a client to send a whole request', seconds(server.REQUEST_TIMEOUT_MS)],
    [
      'Time for a client to finish sending a request that was already refused',
      seconds(unreadBodies.MAX_DISCARD_MS),
    ],
    ['One SQL statement of a service', seconds(database.STATEMENT_LIMIT_MS)],
    [
      'Silence of PostgreSQL after which a service replaces its connections',
      seconds(database.MAX_MISSED_BEATS * 1_000),
    ],
    ['Time for a mail server to greet Canopy', minutes(smtp.SMTP_TIMEOUTS.greetingTimeout)],
    [
      'Time for a mail server to answer a command or accept a message',
      minutes(smtp.SMTP_TIMEOUTS.socketTimeout),
    ],
    ['Time for an audit destination to respond', seconds(post.TIMEOUT_MS)],
    HAND_WRITTEN.blockedSubscriber,
    [
      'Further delay of the next event after a subscriber has lost its connection',
      seconds(durable.ACK_WAIT_MS),
    ],
  ],
  'retry limits': [
    HAND_WRITTEN.firstMailPause,
    [
      'Longest pause before Canopy retries a mail message',
      minutes(database.MAX_OPERATION_BACKOFF_SECONDS * 1_000),
    ],
    HAND_WRITTEN.firstDestinationPause,
    [
      'Longest pause before Canopy retries an audit destination',
      minutes(deliveries.MAX_BACKOFF_SECONDS * 1_000),
    ],
    [
      'Pause before the `audit` service retries an event that it could not record',
      minutes(bus.SET_ASIDE_MS),
    ],
    [
      'Attempts that the client makes at one event, unless `maxAttempts` is set',
      subscription.DEFAULT_MAX_ATTEMPTS,
    ],
    [
      'First pause before the client retries an event, unless `firstRetryMs` is set',
      milliseconds(subscription.DEFAULT_FIRST_RETRY_MS),
    ],
    ['Longest pause before the client retries an event', minutes(follower.MAX_RETRY_MS)],
    HAND_WRITTEN.importRetries,
    [
      'Time for which `canopy backup` waits for a move, a transfer or a long transaction',
      minutes(snapshots.PATIENCE_MS),
    ],
    [
      'Time for which a new replica waits for services of an older release to be replaced',
      minutes(bus.ROLLOUT_PATIENCE_MS),
    ],
    [
      'Age from which `canopy doctor` reports an event that makes no progress',
      seconds(stalledEvents.EVENT_LATE_AFTER_SECONDS * 1_000),
    ],
    [
      'Time for which a follow-up can wait before `canopy doctor` reports it',
      minutes(doctor.STUCK_AFTER_SECONDS * 1_000),
    ],
  ],
};
