import { z } from 'zod';
import { Destination } from '../audit/destinations';
import { entity } from './entity';

export const auditDestinationEvents = entity('audit_destination', {
  state: {
    ...Destination.pick({
      id: true,
      name: true,
      active: true,
      eventTypes: true,
      namespacePath: true,
    }).shape,
    // Only the URL's origin and the header names are published, as the rest often has secrets.
    origin: z.string(),
    headerKeys: z.array(z.string()),
  },
  verbs: {
    created: 'The audit log is now streamed to an HTTP destination',
    updated: 'A destination was changed, paused or resumed',
    removed: 'A destination was removed',
  },
  target: ({ id, name }) => ({ type: 'AuditDestination', id, details: name }),
});
