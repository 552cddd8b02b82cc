import { randomInt } from 'node:crypto';
import type { Queries } from '@canopy/database';
import { allDigitsProblem, pathFromName, usernameProblem } from '@canopy/policy';
import * as paths from '../stores/paths.store';

const MAX_STEM_LENGTH = 60;

/** Turns a directory's name for a person, which may be an email address, into a free username. */
export async function freeUsername(tx: Queries, suggestion: string): Promise<string> {
  const stem = pathFromName((suggestion.split('@')[0] ?? '').slice(0, MAX_STEM_LENGTH));
  const suffixed = (text: string): string => `${text}-${randomInt(100_000, 1_000_000)}`;
  const valid = [stem, `${stem}1`, `${stem}2`, suffixed(stem)].filter(
    (name) => !usernameProblem(name) && !allDigitsProblem(name, false),
  );
  const taken = await paths.findTaken(tx, 'namespace', valid);
  return valid.find((name) => !taken.includes(name.toLowerCase())) ?? suffixed('user');
}
