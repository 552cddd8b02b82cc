import { host } from '@canopy/host';
import { controllers, providers } from './components.generated';
import { AuditKey } from './model/audit-key';
import { migrations } from './migrations';

host({
  name: 'audit',
  migrations,
  handlers: controllers,
  providers: () => [...providers, { provide: AuditKey, useValue: new AuditKey() }],
});
