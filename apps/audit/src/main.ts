import { host } from '@canopy/host';
import { AuditEventsHandlers } from './audit-events/audit-events.handlers';
import { Recorder } from './audit-events/recorder';
import { migrations } from './migrations';

host({
  name: 'audit',
  migrations,
  emitsEvents: false,
  handlers: [AuditEventsHandlers],
  providers: () => [Recorder],
});
