import { host } from '@canopy/host';
import { SecretsKey } from '@canopy/runtime';
import { controllers, providers } from './components.generated';
import { Dns } from './domains/dns';
import { migrations } from './migrations';

host({
  name: 'organization',
  migrations,
  handlers: controllers,
  providers: () => [
    ...providers,
    { provide: Dns, useValue: new Dns() },
    { provide: SecretsKey, useValue: new SecretsKey() },
  ],
});
