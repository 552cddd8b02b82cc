import { join } from 'node:path';
import { makeCertificate } from '../servers/certificate';
import { Child } from '../servers/child';
import { newFolder, OwnInstallation } from '../servers/own-installation';
import { findProgram, testWith } from '../servers/programs';
import { Client, ok } from '../support/client';
import { createOrganization } from '../support/fixtures';
import { freePort } from '../support/stack';
import { eventually } from '../support/wait';

testWith('mailpit', 'openssl')(
  'an invitation reaches a server that requires STARTTLS and a password',
  async () => {
    const folder = newFolder();
    const [{ cert, key }, port] = [makeCertificate(folder), await freePort(2)];
    const env = {
      MP_SMTP_BIND_ADDR: `127.0.0.1:${port}`,
      MP_UI_BIND_ADDR: `127.0.0.1:${port + 1}`,
      MP_DATABASE: join(folder, 'mail.db'),
      MP_SMTP_TLS_CERT: cert,
      MP_SMTP_TLS_KEY: key,
      MP_SMTP_REQUIRE_STARTTLS: 'true',
      MP_SMTP_AUTH: 'canopy:secret',
      MP_SMTP_DISABLE_RDNS: 'true',
      MP_DISABLE_VERSION_CHECK: 'true',
    };
    const mailpit = new Child(join(folder, 'mailpit.log'), [findProgram('mailpit')], {
      env,
    }).start();
    const variables = {
      CANOPY_SMTP_URL: `smtp://canopy:secret@127.0.0.1:${port}`,
      NODE_EXTRA_CA_CERTS: cert,
    };
    const own = new OwnInstallation({ env: variables }, folder);
    try {
      await own.start();
      const { id } = await createOrganization(own.root);
      await ok(own.root.post(`organizations/${id}/invitations`, { email: 'ada@example.com' }));
      const inbox = new Client(`http://127.0.0.1:${port + 1}`);
      const raw = await eventually(() => ok(inbox.get('/api/v1/message/latest/raw')));
      expect(raw).toMatch(
        /Received: from canopy\.example\.com.*To: ada@example\.com.*\/-\/invites\//s,
      );
    } finally {
      await mailpit.stop('SIGKILL');
      await own.destroy();
    }
  },
);
