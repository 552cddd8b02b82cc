import { CloudEvent } from '@canopy/contracts';
import { AckPolicy, type NatsConnection } from 'nats';
import { ok } from '../support/client';
import {
  addMember,
  createGroup,
  createOrganization,
  DEVELOPER,
  MAINTAINER,
} from '../support/fixtures';
import { canopy, PASSWORD, unique } from '../support/installation';
import { connectTo } from '../support/nats';
import { eventually } from '../support/wait';

const connections: Record<string, NatsConnection> = {};

const readers = [];

beforeAll(async () => {
  for (const { cell, url } of canopy.runtime.subscribers) connections[cell] = await connectTo(url);
});
afterAll(async () => {
  for (const reader of readers) await reader.close();
  for (const connection of Object.values(connections)) await connection.close();
});

/** Reads the stream from its start, as an outside service would, into a list that keeps growing. */
async function follow(cell: string, filter_subject: string) {
  const durable_name = unique('test');
  const manager = await connections[cell].jetstreamManager();
  await manager.consumers.add('CANOPY_EVENTS', {
    durable_name,
    filter_subject,
    ack_policy: AckPolicy.None,
  });
  const consumer = await connections[cell].jetstream().consumers.get('CANOPY_EVENTS', durable_name);
  const events = [];
  readers.push(
    await consumer.consume({
      callback: (message) =>
        void events.push({ natsSubject: message.subject, ...message.json<object>() }),
    }),
  );
  return events;
}

test('a change is published as a CloudEvent with its actor, request id, before and after', async () => {
  const [owner, member] = await canopy.people('owner', 'member');
  const organization = await createOrganization(owner);
  const group = await createGroup(owner, organization);
  await addMember(owner, group, member, DEVELOPER);
  await ok(
    owner
      .with({ 'x-request-id': 'promotion' })
      .put(`groups/${group.id}/members/${member.id}`, { access_level: MAINTAINER }),
  );

  const events = await follow(
    await canopy.cellOf(organization),
    `canopy.events.${organization.id}.member.*`,
  );
  await eventually(() => events.length === 3);
  expect(events.map(({ type }) => type)).toEqual([
    'canopy.member.added.v1',
    'canopy.member.added.v1',
    'canopy.member.updated.v1',
  ]);
  expect(CloudEvent.safeParse(events[2]).success).toBe(true);
  expect(events[2]).toMatchObject({
    natsSubject: `canopy.events.${organization.id}.member.updated`,
    data: {
      organization_id: organization.id,
      request_id: 'promotion',
      actor: { id: owner.id },
      before: { user_id: member.id, source_id: group.id, access_level: DEVELOPER },
      after: { access_level: MAINTAINER },
    },
  });
});

test('account events reach every cell, and neither they nor the logs hold a secret', async () => {
  const person = await canopy.person('person', { password: PASSWORD });
  await ok(canopy.anonymous.get(`user?private_token=${person.token}`));
  const [{ password_hash, digest }] = await canopy.sql(
    { service: 'identity' },
    'select password_hash, digest from accounts join tokens on user_id = accounts.id where accounts.id = $1',
    [person.id],
  );
  expect(password_hash).toMatch(/^\$argon2id\$/);
  expect(digest).not.toContain(person.token);

  for (const cell of Object.keys(connections)) {
    const events = await follow(cell, 'canopy.events.instance.>');
    await eventually(() =>
      events.some(
        ({ type, data }) => type === 'canopy.token.created.v1' && data.after.user_id === person.id,
      ),
    );
    const everything = JSON.stringify([events, canopy.logs()]);
    for (const secret of [PASSWORD, person.token, password_hash, digest])
      expect(everything.includes(secret)).toBe(false);
  }
});

test('one request id runs through the logs of every service that a request touches', async () => {
  const owner = await canopy.person();
  const id = unique('request');
  await createOrganization(owner.with({ 'x-request-id': id }));

  await eventually(() => {
    const lines = Object.values(canopy.logs()).flatMap((log) =>
      log.split('\n').filter((line) => line.includes(id)),
    );
    expect(new Set(lines.map((line) => JSON.parse(line).service))).toEqual(
      new Set(['gateway', 'identity', 'organization', 'namespace']),
    );
  });
});

test.each([
  'canopy.calls.cell-1.namespace.access.facts',
  'canopy.events.1.member.added',
  'canopy.checkpoints.1',
  '$JS.API.STREAM.UPDATE.CANOPY_EVENTS',
  '$JS.API.STREAM.MSG.DELETE.CANOPY_EVENTS',
  '$JS.API.STREAM.MSG.GET.CANOPY_CHECKPOINTS',
  '$JS.API.CONSUMER.CREATE.CANOPY_EVENTS',
  '$JS.API.CONSUMER.CREATE.CANOPY_EVENTS.audit',
  '$JS.API.CONSUMER.DURABLE.CREATE.CANOPY_EVENTS.audit',
  '$JS.API.CONSUMER.CREATE.CANOPY_SET_ASIDE.mine',
  '$JS.ACK.CANOPY_EVENTS.audit.1.1.1.1.0',
  '$JS.ACK._.account.CANOPY_EVENTS.audit.1.1.1.1.0',
  '$JS.API.STREAM.DELETE.CANOPY_EVENTS',
  '$JS.API.STREAM.PURGE.CANOPY_EVENTS',
  '$JS.API.CONSUMER.DELETE.CANOPY_EVENTS.audit',
  '$JS.API.CONSUMER.MSG.NEXT.CANOPY_EVENTS.audit',
])("a subscriber's credentials cannot publish to %s", async (subject) => {
  await expect(connections['cell-1'].request(subject, '{}')).rejects.toThrow(
    /Permissions Violation/i,
  );
});

test('a subscriber cannot write into the stream by naming an event subject for a reply', async () => {
  const connection = connections['cell-1'];
  const reply = `canopy.events.1.member.${unique('forged')}`;
  const answered = connection.subscribe(reply, { max: 1 });
  connection.publish('$JS.API.STREAM.INFO.CANOPY_EVENTS', '', { reply });
  await answered[Symbol.asyncIterator]().next();

  const { streams } = await connection.jetstreamManager();
  await expect(streams.getMessage('CANOPY_EVENTS', { last_by_subj: reply })).rejects.toThrow(
    /no message found/,
  );
});

test("a subscriber cannot alter the audit service's consumer under a name of its own", async () => {
  const config = {
    durable_name: 'audit',
    ack_policy: 'explicit',
    ack_wait: 5e9,
    max_ack_pending: 1,
  };
  for (const subject of [
    '$JS.API.CONSUMER.CREATE.CANOPY_EVENTS.mine',
    '$JS.API.CONSUMER.DURABLE.CREATE.CANOPY_EVENTS.mine',
  ]) {
    for (const naming of [
      config,
      { ...config, durable_name: undefined, name: 'audit' },
      { ...config, durable_name: 'mine', name: 'audit' },
    ]) {
      const reply = await connections['cell-1'].request(
        subject,
        JSON.stringify({ stream_name: 'CANOPY_EVENTS', config: naming }),
      );
      expect({ subject, naming, name: reply.json<{ name?: string }>().name }).not.toMatchObject({
        name: 'audit',
      });
    }
  }
});

test.each(['canopy.calls.>', '_REPLY.>', '>'])(
  "a subscriber's credentials cannot listen to %s",
  async (subject) => {
    const refusal = new Promise((resolve) =>
      connections['cell-1'].subscribe(subject, { callback: resolve }),
    );
    expect(String(await refusal)).toMatch(/Permissions Violation/i);
  },
);
