import { host } from '@canopy/host';
import { ActivityHandlers } from './activity/activity.handlers';
import { AuditEventsHandlers } from './audit-events/audit-events.handlers';
import { Erasure } from './audit-events/erasure';
import { Recorder } from './audit-events/recorder';
import { Checkpoints } from './chain/checkpoints';
import { RelocationHandlers } from './chain/relocation.handlers';
import { VerificationHandlers } from './chain/verification.handlers';
import { Deliveries } from './destinations/deliveries';
import { DestinationsHandlers } from './destinations/destinations.handlers';
import { AuditKey } from './key';
import { migrations } from './migrations';

host({
  name: 'audit',
  migrations,
  handlers: [
    AuditEventsHandlers,
    VerificationHandlers,
    ActivityHandlers,
    DestinationsHandlers,
    RelocationHandlers,
  ],
  providers: () => [
    Recorder,
    Erasure,
    Checkpoints,
    Deliveries,
    { provide: AuditKey, useValue: new AuditKey() },
  ],
});
