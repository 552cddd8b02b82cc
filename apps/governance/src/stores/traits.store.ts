import { sql } from '@canopy/database';
import type { Traceable } from '../model/pairing';
import { recoverTraits, type Described, type Traits } from '../model/traits';

/**
 * The columns of `vulnerabilities` that pairing needs. A row that release 0.1.0 stored has no
 * traits, so the details from which they can be computed are selected instead.
 */
export const TRACEABLE = sql`uuid, report_type, traits,
  case when traits is null and details is not null then jsonb_build_object(
    'identifier', details->'identifiers'->0, 'location', details->'location',
    'locationFingerprint', details->'location_fingerprint', 'description', details->'description'
  ) end as described`;

export interface TraceableRow extends Pick<Traceable, 'uuid' | 'reportType'> {
  readonly traits: Traits | null;
  readonly described?: Omit<Described, 'reportType'> | null;
}

export function withTraits<Row extends TraceableRow>(row: Row): Row & Traceable {
  const { uuid, reportType, traits, described } = row;
  if (traits) return row;
  const recovered = described ? recoverTraits(uuid, { ...described, reportType }) : null;
  return { ...row, traits: recovered, isLegacy: true };
}
