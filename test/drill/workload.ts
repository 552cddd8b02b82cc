import { setTimeout as sleep } from 'node:timers/promises';
import { question, type Client, type Response } from '../support/client';
import { addUser, createGroup, createOrganization, DEVELOPER } from '../support/fixtures';
import { finding, report } from '../support/governance';
import { unique, type Installation, type Person } from '../support/installation';

/** What became of a write: done and seen everywhere, stored, or perhaps neither. */
type Fate = 'applied' | 'stored' | 'unknown';

export interface Story {
  project: { id: number };
  /** A newcomer is made a Developer of it, a rule and a report are added, and the member may be removed again. */
  member: Person;
  added?: Fate;
  rule?: Fate;
  report?: Fate;
  removed?: Fate;
  /** No more of it will be sent. */
  isOver?: boolean;
}

const NO_ANSWER = { status: 0, body: null, request: 'a request that got no answer' } as Response;

/** A client gives a request up after this time. Some calls that a fault has swallowed wait longer. */
const PATIENCE_MS = 10_000;

function fateOf({ status }: Response): Fate {
  if (status === 202) return 'stored';
  return status >= 200 && status < 300 ? 'applied' : 'unknown';
}

/** Writes to every service without pause, and remembers each answer. */
export class Workload {
  readonly stories: Story[] = [];
  readonly groupPaths: string[] = [];
  readonly wrongGrants: string[] = [];
  /** Every request that did not succeed. */
  readonly failures: string[] = [];
  requests = 0;
  /** When the latest round began in which every request succeeded. */
  lastWholeRoundAt = 0;
  /** The gateways in rotation. */
  urls: string[];
  /** When the latest round began whose project is in the audit log. */
  lastAuditedRoundAt = 0;
  organization: { id: number };
  cell: string;
  owner: Person;
  private group: { id: number };
  private people: Person[];
  private isOver = false;
  private readsAudit = true;
  private readonly roundsBegan = new Map<number, number>();
  private running: Promise<unknown>;

  constructor(private readonly installation: Installation) {
    this.urls = [installation.url];
  }

  async prepare() {
    [this.owner, ...this.people] = await this.installation.people(
      'owner',
      ...Array(6).fill('member'),
    );
    this.organization = await createOrganization(this.owner);
    this.group = await createGroup(this.owner, this.organization);
    await addUser(this.owner, this.organization, this.people[0]);
    this.cell = await this.installation.cellOf(this.organization);
    return this;
  }

  run({ writers = 2, readsAudit = true } = {}) {
    this.readsAudit = readsAudit;
    this.running = Promise.all(Array.from({ length: writers }, () => this.write()));
    return this;
  }

  /** What has been acknowledged by now, for judging an earlier state. */
  soFar(): Workload {
    return Object.assign(Object.create(this), {
      stories: this.stories.filter(({ isOver }) => isOver),
      groupPaths: [...this.groupPaths],
    });
  }

  async stop() {
    this.isOver = true;
    await this.running;
  }

  private async write() {
    while (!this.isOver) {
      const began = performance.now();
      const failed = this.failures.length;
      await this.round(began);
      if (this.failures.length === failed)
        this.lastWholeRoundAt = Math.max(this.lastWholeRoundAt, began);
      await sleep(150);
    }
  }

  private async ask(request: (client: Client) => Promise<Response>) {
    const answer = request(this.owner.through(this.urls[this.requests++ % this.urls.length]));
    const givingUp = sleep(PATIENCE_MS, NO_ANSWER, { ref: false });
    const response = await Promise.race([answer.catch(() => NO_ANSWER), givingUp]);
    if (fateOf(response) === 'unknown')
      this.failures.push(
        `${response.request}: ${response.status} ${JSON.stringify(response.body)}`,
      );
    return response;
  }

  private async expectDenial(person: Person, project: { id: number }) {
    const { body } = await this.ask((client) =>
      client.post('/access/v1/evaluation', question(person, 'read_project', 'project', project)),
    );
    if (body?.decision === true)
      this.wrongGrants.push(`${person.username} could read project ${project.id}`);
  }

  private async round(began: number) {
    const org = `organizations/${this.organization.id}`;
    const path = unique('drill');
    const group = await this.ask((client) =>
      client.post('groups', { name: path, path, organization_id: this.organization.id }),
    );
    if (fateOf(group) !== 'unknown') this.groupPaths.push(path);
    const created = await this.ask((client) =>
      client.post('projects', { path, namespace_id: this.group.id }),
    );
    if (fateOf(created) === 'unknown') return;

    const member = this.people[this.stories.length % this.people.length];
    const story: Story = { project: created.body, member };
    const number = this.stories.push(story);
    const at = `projects/${story.project.id}`;
    const fate = async (request: (client: Client) => Promise<Response>) =>
      fateOf(await this.ask(request));
    await this.expectDenial(member, story.project);
    story.added = await fate((client) =>
      client.post(`${at}/members`, { user_id: member.id, access_level: DEVELOPER }),
    );
    story.rule = await fate((client) =>
      client.post(`${at}/approval_rules`, { name: path, approvals_required: 1 }),
    );
    if (number % 5 === 0)
      story.report = await fate((client) =>
        client.post(`${at}/security_reports`, report([finding('a')])),
      );
    if (number % 2 === 0 && story.added !== 'unknown')
      story.removed = await fate((client) => client.delete(`${at}/members/${member.id}`));
    if (story.removed === 'applied') await this.expectDenial(member, story.project);
    story.isOver = true;
    this.roundsBegan.set(story.project.id, began);
    await this.ask((client) => client.put(org, { description: path }));
    if (!this.readsAudit) return;
    const { body } = await this.ask((client) =>
      client.get(`${org}/audit_events?event_type=project_created&per_page=1&pagination=keyset`),
    );
    this.lastAuditedRoundAt = Math.max(
      this.lastAuditedRoundAt,
      this.roundsBegan.get(body?.[0]?.entity_id) ?? 0,
    );
  }
}
