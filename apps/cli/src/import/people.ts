import { emailKey, emailProblem, MAX_NAME_LENGTH } from '@canopy/policy';
import { z } from 'zod';
import { Person, type Member } from './entities';
import type { Job } from './job';
import { usernamesFor } from './naming';
import type { Item } from './source';
import { isPathTaken } from './tree';

/**
 * Maps each imported person's id in the source to their account id in the target. The value is null
 * for an account that a dry run would have created.
 */
export type Accounts = Map<number, number | null>;

/**
 * Matches the usernames that GitLab generates for access tokens' bots and for service accounts. The
 * import uses the pattern when the API does not show the `bot` field.
 */
const BOT_NAME =
  /^((project|group)_\d+_bot(\d*|_[0-9a-f]+)|service_account_(group_\d+_)?[0-9a-f]{16,})$/;

const ACTIONS: Record<string, string> = { deactivated: 'deactivate', banned: 'ban' };

/**
 * Returns a person's verified email address, if the source shows one. A public email address
 * counts, because GitLab lets only a verified one be public.
 */
function verifiedEmailOf({ email, public_email, confirmed_at }: Person): string | undefined {
  return (
    [confirmed_at === null ? null : email, public_email].find(
      (emailAddress) => emailAddress && !emailProblem(emailAddress),
    ) ?? undefined
  );
}

/**
 * Finds or creates the target account for each person in the source. An existing account is matched
 * only by a confirmed email address or an earlier import's note, never by username alone.
 */
class Matcher {
  readonly accounts: Accounts = new Map();
  seesExternal = false;
  private readonly claimed = new Set<number>();
  constructor(private readonly job: Job) {}

  async match(member: Member): Promise<void> {
    const { report, source } = this.job;
    const person = { ...member, ...(await source.find(Person, `users/${member.id}`)) };
    const what = `user ${person.username}`;
    if (person.bot ?? BOT_NAME.test(person.username))
      return report.leaveOut(what, 'it is a bot, whose tokens cannot come along');

    const emailAddress = verifiedEmailOf(person);
    const account =
      (await this.findAccount(person, emailAddress)) ??
      (await this.create(person, emailAddress ?? this.placeholderEmail(person)));
    if (account === undefined) return;
    if (account && this.claimed.has(account.id))
      return report.leaveOut(what, 'another user of the source has the same address');
    if (account) this.claimed.add(account.id);

    if (person.state !== 'active' && account?.state === 'active') {
      // This person is not active in the source. Importing their memberships for an active account
      // would give them access that the source denies.
      if (account.note !== this.mark(person))
        return report.leaveOut(what, `they are ${person.state} in the source, and active here`);
      const refusal = await this.job.make(null, (target) =>
        target.write('POST', `users/${account.id}/${ACTIONS[person.state] ?? 'block'}`),
      );
      if (refusal) return report.leaveOut(what, refusal.reason);
      report.change(
        what,
        `their account is closed to them, since they are ${person.state} in the source`,
      );
    }
    if (person.external && account && !account.external)
      report.change(what, 'they are external in the source, and their account here is not');
    this.seesExternal ||= person.external !== undefined;
    if (account && account.username !== person.username)
      report.change(what, `their username here is ${account.username}`);
    if (account ? account.email === this.placeholderEmail(person) : !emailAddress)
      report.change(
        what,
        'their address is hidden or unconfirmed, so they cannot sign in until an administrator sets one',
      );
    this.accounts.set(person.id, account?.id ?? null);
  }

  /**
   * Returns a placeholder email address for a person whose real one is unknown. It receives no mail
   * and nobody can confirm it, so it identifies only this person's imported account.
   */
  private placeholderEmail({ id }: Person): string {
    return `${id}.${this.job.origin}@import.invalid`;
  }

  /**
   * Returns the note that marks an account as imported for this person. The note can be trusted,
   * because only administrators can write an account's note.
   */
  private mark({ id }: Person): string {
    return `Imported from ${this.job.source.url}, where it is user ${id}.`;
  }

  private async findAccount(
    person: Person,
    emailAddress: string | undefined,
  ): Promise<Person | undefined> {
    const search = (query: Record<string, string>): Promise<Person[]> =>
      this.job.target.get(
        z.array(Person),
        `users?${new URLSearchParams({ ...query, per_page: '100' }).toString()}`,
      );
    for (const username of usernamesFor(person, this.job.origin)) {
      const [found] = await search({ username });
      if (found?.note === this.mark(person)) return found;
    }
    for (const wanted of [this.placeholderEmail(person), ...(emailAddress ? [emailAddress] : [])]) {
      const found = (await search({ search: wanted })).find(
        ({ email, confirmed_at }) => confirmed_at && emailKey(email ?? '') === emailKey(wanted),
      );
      if (found) return found;
    }
    return undefined;
  }

  /**
   * Creates and returns a person's account in the target. Returns null in a dry run, and undefined
   * if the target refused to create the account.
   */
  private async create(person: Person, email: string): Promise<Person | null | undefined> {
    const { job } = this;
    const name = [...person.name.replace(/\p{Cc}/gu, ' ').trim()]
      .slice(0, MAX_NAME_LENGTH)
      .join('');
    let reason = 'no username is free';
    for (const username of usernamesFor(person, this.job.origin)) {
      if (await isPathTaken(job, username)) continue;
      if (job.report.isDryRun && username !== person.username)
        job.report.change(`user ${person.username}`, `their username here is ${username}`);
      const fields = {
        username,
        email,
        name: name || username,
        external: person.external,
        note: this.mark(person),
      };
      let account: Person | null = null;
      const refusal = await job.make('accounts', async (target) => {
        account = Person.parse(
          await target.write('POST', 'users', {
            ...fields,
            force_random_password: true,
            skip_confirmation: true,
          }),
        );
      });
      if (!refusal) return account;
      // The account may exist despite the refusal, if an earlier attempt succeeded and its response
      // was lost.
      const made = await this.findAccount(person, email);
      if (made) return made;
      reason = refusal.reason;
    }
    job.report.leaveOut(`user ${person.username}`, reason);
    return undefined;
  }
}

export async function matchPeople(job: Job, items: Item[]): Promise<Accounts> {
  const members = new Map(
    items.flatMap(({ members }) => members.map((member) => [member.id, member] as const)),
  );
  const matcher = new Matcher(job);
  await job.each('Finding or making accounts', [[...members.values()]], (member) =>
    matcher.match(member),
  );
  if (members.size > 0 && !matcher.seesExternal)
    job.report.leaveOut(
      'who is an external user',
      "only an administrator's token shows that, so all of them see what is internal here",
    );
  return matcher.accounts;
}
