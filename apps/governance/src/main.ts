import { host } from '@canopy/host';
import { controllers, providers } from './components.generated';
import { migrations } from './migrations';

host({
  name: 'governance',
  migrations,
  handlers: controllers,
  providers: () => providers,
});
