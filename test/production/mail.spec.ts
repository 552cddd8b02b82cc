import { createLogger, LinkVariables, MailVariables } from '@canopy/runtime';
import { Mailer } from '../../apps/identity/src/mail/mailer';
import { MailServer } from '../support/mail';

const smtp = new MailServer();
const mail = { to: 'ada@example.com', subject: 'Hello', paragraphs: ['Hello'] };
let url: string;

beforeAll(async () => void (url = await smtp.start()));
afterAll(() => smtp.stop());

async function send(CANOPY_SMTP_URL: string) {
  const variables = MailVariables.extend(LinkVariables.shape).parse({
    CANOPY_SMTP_URL,
    CANOPY_EXTERNAL_URL: 'https://canopy.example.com',
  });
  const mailer = new Mailer(
    { variables },
    createLogger('silent', { service: 'identity', cell: null }),
  );
  await mailer.deliver(mail).finally(() => mailer.onModuleDestroy());
}

test('Canopy greets a mail server with its own host name', async () => {
  await send(url);
  expect(smtp.clientName).toBe('canopy.example.com');
});

test('a password is not sent to a server without TLS, unless the URL allows that', async () => {
  const withPassword = url.replace('//', '//canopy:secret@');
  await expect(send(withPassword)).rejects.toThrow(/cannot be sent/);
  expect(smtp.passwords).toEqual([]);
  await send(`${withPassword}?requireTLS=false`);
  expect(smtp.passwords).toEqual(['secret']);
});
