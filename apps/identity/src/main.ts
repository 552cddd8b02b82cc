import { host } from '@canopy/host';
import { SecretsKey } from '@canopy/runtime';
import { controllers, providers } from './components.generated';
import * as directory from './stores/directory.store';
import { FirstStartOptions } from './instance/first-start';
import { MailOptions } from './mail/mailer';
import { migrations } from './migrations';

host({
  name: 'identity',
  migrations,
  cellOf: directory.cellForEvents,
  handlers: controllers,
  providers: () => [
    ...providers,
    { provide: SecretsKey, useValue: new SecretsKey() },
    { provide: MailOptions, useValue: new MailOptions() },
    { provide: FirstStartOptions, useValue: new FirstStartOptions() },
  ],
});
