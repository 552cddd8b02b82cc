import * as contracts from '@canopy/contracts';
import * as database from '@canopy/database';
import * as guard from '../../../apps/gateway/src/guard/limits';
import * as authzen from '../../../apps/gateway/src/routes/decisions/authzen';
import * as decisionRoutes from '../../../apps/gateway/src/routes/decisions/decisions.routes';
import * as searchPaging from '../../../apps/gateway/src/routes/decisions/search-paging';
import * as provisioning from '../../../apps/gateway/src/routes/organizations/provisioning.routes';
import * as bodies from '../../../apps/gateway/src/wire/bodies';
import * as paging from '../../../apps/gateway/src/wire/paging';
import * as parameters from '../../../apps/gateway/src/wire/parameters';
import * as server from '../../../apps/gateway/src/wire/server';
import * as reader from '../../../apps/governance/src/reports/reader';
import * as throttle from '../../../apps/identity/src/rules/throttle';
import * as decisions from '../../../apps/namespace/src/decisions/decisions.handlers';
import { bytes, count, minutes, seconds, type Limit } from './figures';
import { HAND_WRITTEN } from './hand-written';

const POOL_SIZE = '`CANOPY_DATABASE_POOL_SIZE`';

const perWindow = (attempts: number) =>
  `${count(attempts)} in ${minutes(contracts.THROTTLE_WINDOW_SECONDS * 1_000)}`;

/** The tables of limits on requests, keyed by the name in their marker. */
export const REQUEST_LIMITS: Record<string, Limit[]> = {
  'sign-in limits': [
    ['Wrong passwords for one login name', perWindow(throttle.LIMITS.password.subject)],
    ['Wrong passwords from one IP address', perWindow(throttle.LIMITS.password.client)],
    ['Wrong two-factor codes for one account', perWindow(throttle.LIMITS.code.subject)],
    ['Wrong two-factor codes from one IP address', perWindow(throttle.LIMITS.code.client)],
    [
      'Requests that send mail, such as password resets, for one email address',
      perWindow(throttle.LIMITS.mail.subject),
    ],
    ['Requests that send mail, from one IP address', perWindow(throttle.LIMITS.mail.client)],
    [
      'Messages to one email address on behalf of one organization',
      `${count(contracts.MAX_MAILS_AN_HOUR)} in any hour`,
    ],
  ],
  'overload limits': [
    ['Requests in progress in one gateway', guard.MAX_IN_FLIGHT],
    [
      "Requests in progress in one gateway for one token or IP address, except a service's decisions",
      guard.MAX_IN_FLIGHT_PER_CALLER,
    ],
    [
      'Decisions that a batch can have before it counts as a large batch',
      decisionRoutes.SMALL_BATCH,
    ],
    ['Large batches in progress in one gateway', decisionRoutes.LARGE_BATCH_QUEUE.running],
    [
      'Large batches in progress in one gateway for one account',
      decisionRoutes.LARGE_BATCH_QUEUE.runningPerKey,
    ],
    ['Large batches waiting in one gateway', decisionRoutes.LARGE_BATCH_QUEUE.waiting],
    [
      'Large batches waiting in one gateway for one account',
      decisionRoutes.LARGE_BATCH_QUEUE.waitingPerKey,
    ],
    ['Time for which a large batch waits', seconds(decisionRoutes.LARGE_BATCH_WAIT_MS)],
    ['Provisioning requests in progress in one gateway', provisioning.PROVISIONING_QUEUE.running],
    [
      'Provisioning requests in progress in one gateway for one organization',
      provisioning.PROVISIONING_QUEUE.runningPerKey,
    ],
    ['Provisioning requests waiting in one gateway', provisioning.PROVISIONING_QUEUE.waiting],
    [
      'Provisioning requests waiting in one gateway for one organization',
      provisioning.PROVISIONING_QUEUE.waitingPerKey,
    ],
    ['Time for which a provisioning request waits', seconds(provisioning.PROVISIONING_WAIT_MS)],
    ["One caller's concurrent additions that share a transaction", database.MAX_GROUP_SIZE],
    ['Transactions in progress in one process of a service', POOL_SIZE],
    [
      'Transactions in progress in one process for one organization',
      `${count(database.POOL_SHARE_PER_ORGANIZATION * 100)}% of ${POOL_SIZE}`,
    ],
    ['Transactions waiting in one process', database.MAX_WAITING_TRANSACTIONS],
    [
      'Transactions waiting in one process for one organization',
      database.MAX_WAITING_TRANSACTIONS_PER_ORGANIZATION,
    ],
    HAND_WRITTEN.reportsBeingParsed,
    ['Security reports waiting in one `governance` process', reader.MAX_WAITING],
  ],
  'request limits': [
    ['Size of a request body, which must be UTF-8', bytes(bodies.MAX_BODY_BYTES)],
    ['Depth of nesting in a request body', parameters.MAX_NESTING],
    HAND_WRITTEN.headerSize,
    ['Characters of an `X-Request-ID` that logs and events keep', server.MAX_LOGGED_REQUEST_ID],
    ['Rows on one page of a list', paging.MAX_PER_PAGE],
    [
      'Last row that offset paging reaches, in a list that also has keyset paging',
      paging.MAX_OFFSET,
    ],
    ['Rows that a list can have and still return `X-Total`', contracts.COUNT_LIMIT],
    [
      'Time before Canopy counts a list again that was too long for `X-Total`',
      seconds(database.RECOUNT_AFTER_MS),
    ],
  ],
  'decision limits': [
    ['Decisions in one batch', authzen.MAX_BATCH],
    ['Results on one page of a search, by default', searchPaging.DEFAULT_LIMIT],
    ['Results on one page of a search, at most', searchPaging.MAX_LIMIT],
    ['Candidates that Canopy examines for one page of a search', decisions.MAX_CHECKED],
  ],
};
