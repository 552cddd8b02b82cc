import { host } from '@canopy/host';
import { controllers, providers } from './components.generated';
import { migrations } from './migrations';

host({
  name: 'namespace',
  migrations,
  handlers: controllers,
  providers: () => providers,
});
