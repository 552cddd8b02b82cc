import { Alert } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { ShieldAlert, ShieldCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { api, bodyOf } from '../api/client';
import { count } from '../ui/format';
import { Loaded } from '../ui/states';

const FAULTS = {
  edited: 'was changed or inserted',
  removed: 'is missing',
  reordered: 'is out of place',
  tail_cut_off: 'was recorded, but the end of the log has been cut off and no longer includes it',
};

/**
 * Verifies that an audit log has not been tampered with, and shows the result. A null
 * `organizationId` selects the installation's own audit log.
 */
export function Verification({ organizationId: id }: { organizationId: number | null }): ReactNode {
  const read = useQuery({
    queryKey: ['verification', id],
    queryFn: () =>
      bodyOf(
        id === null
          ? api.GET('/api/v4/audit_events/verification')
          : api.GET('/api/v4/organizations/{id}/audit_events/verification', {
              params: { path: { id } },
            }),
      ),
    // Verification reads the whole audit log. Run it exactly once each time the dialog opens: never
    // refetch it in the background, and never show a cached result.
    gcTime: 0,
    staleTime: 'static',
  });
  return (
    <Loaded read={read}>
      {({ valid, checked, reason, first_invalid_id: first }) =>
        valid ? (
          <Alert icon={<ShieldCheck />} title="The log is intact">
            {count(checked, 'entry', 'entries')} checked. No entry was changed, removed or
            reordered.
          </Alert>
        ) : (
          <Alert color="red" icon={<ShieldAlert />} title="The log has been tampered with">
            {reason && reason !== 'checkpoint_forged'
              ? `Entry ${first} ${FAULTS[reason]}.`
              : 'The latest checkpoint of the audit log has an invalid signature.'}
          </Alert>
        )
      }
    </Loaded>
  );
}
