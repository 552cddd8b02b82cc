import type { Invitation, Offer } from '@canopy/contracts';
import type { Queries } from '@canopy/database';
import * as copies from '../stores/copies.store';
import * as nodes from '../stores/nodes.store';

export async function offerOf(tx: Queries, invitation: Invitation): Promise<Offer> {
  const organization = await copies.getOrganization(tx);
  if (invitation.nodeId === null)
    return { ...invitation, organization, source: { type: 'organization', ...organization } };
  const { kind, id, fullName, fullPath } = await nodes.get(tx, invitation.nodeId);
  return {
    ...invitation,
    organization,
    source: { type: kind === 'project' ? 'project' : 'group', id, name: fullName, path: fullPath },
  };
}
