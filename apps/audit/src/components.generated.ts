// Written by `npm run generate`. Do not edit.
import { ActivityHandlers } from './activity/activity.handlers';
import { AuditEventsHandlers } from './audit-events/audit-events.handlers';
import { Checkpoints } from './checkpoints/checkpoints';
import { DestinationsHandlers } from './destinations/destinations.handlers';
import { Erasure } from './recording/erasure';
import { ReceiptsHandlers } from './recording/receipts.handlers';
import { Recorder } from './recording/recorder';
import { RelocationHandlers } from './relocation/relocation.handlers';
import { Deliveries } from './streaming/deliveries';
import { VerificationHandlers } from './verification/verification.handlers';

export const controllers = [
  ActivityHandlers,
  AuditEventsHandlers,
  DestinationsHandlers,
  ReceiptsHandlers,
  RelocationHandlers,
  VerificationHandlers,
];

export const providers = [Checkpoints, Erasure, Recorder, Deliveries];
