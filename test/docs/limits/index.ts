import { GatewayVariables } from '@canopy/runtime';
import { WINDOW_SECONDS } from '../../../apps/gateway/src/guard/limits';
import { table } from '../table';
import { count, seconds, type Limit } from './figures';
import { REQUEST_LIMITS } from './requests';
import { RESOURCE_LIMITS } from './resources';
import { SIGN_IN_LIMITS } from './sign-in';
import { TIME_LIMITS } from './times';

const RATES = {
  CANOPY_RATE_LIMIT_PER_TOKEN:
    "Requests with one token, or from all of one account's browser sessions",
  CANOPY_RATE_LIMIT_PER_ADDRESS:
    'Requests from one IP address that are anonymous or have an invalid token',
};

function rateTable() {
  const period = WINDOW_SECONDS === 60 ? 'a minute' : `in ${seconds(WINDOW_SECONDS * 1_000)}`;
  return table(
    ['What is limited', 'Default limit', 'Variable'],
    Object.entries(RATES).map(([variable, what]) => [
      what,
      `${count(GatewayVariables.shape[variable].parse(undefined))} ${period}`,
      `\`${variable}\``,
    ]),
  );
}

function limitTable(limits: Limit[]) {
  return table(
    ['What is limited', 'Limit'],
    limits.map(([what, figure]) => [what, typeof figure === 'string' ? figure : count(figure)]),
  );
}

/** The tables of `docs/integrate/limits.md`, keyed by the name in their marker. */
export const LIMIT_SECTIONS: Record<string, () => string> = {
  'rate limits': rateTable,
  ...Object.fromEntries(
    Object.entries({
      ...REQUEST_LIMITS,
      ...RESOURCE_LIMITS,
      ...SIGN_IN_LIMITS,
      ...TIME_LIMITS,
    }).map(([name, limits]) => [name, () => limitTable(limits)]),
  ),
};
