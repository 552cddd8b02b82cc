import { host } from '@canopy/host';
import { ActivityHandlers } from './activity/activity.handlers';
import { AuditEventsHandlers } from './audit-events/audit-events.handlers';
import { Erasure } from './recording/erasure';
import { Recorder } from './recording/recorder';
import { Checkpoints } from './checkpoints/checkpoints';
import { RelocationHandlers } from './relocation/relocation.handlers';
import { VerificationHandlers } from './verification/verification.handlers';
import { Deliveries } from './streaming/deliveries';
import { DestinationsHandlers } from './destinations/destinations.handlers';
import { AuditKey } from './model/audit-key';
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
