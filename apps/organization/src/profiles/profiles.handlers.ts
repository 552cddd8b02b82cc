import { Handles } from '@canopy/bus';
import {
  assertValid,
  notFound,
  profileEvents,
  readProfileAvatar,
  updateProfile,
  type Answer,
  type Input,
  type Scope,
} from '@canopy/contracts';
import { avatarDigest, Database, readAvatar, saveAvatar } from '@canopy/database';
import { domainOf, emailProblem, nameProblem } from '@canopy/policy';
import { Controller } from '@nestjs/common';
import { Copies, propagateUser } from '../rules/copies';
import { assertActorIsOwner } from '../rules/roles';
import * as domains from '../stores/domains.store';
import * as organizations from '../stores/organizations.store';
import * as users from '../stores/users.store';

@Controller()
export class ProfilesHandlers {
  constructor(
    private readonly database: Database,
    private readonly copies: Copies,
  ) {}

  @Handles(updateProfile)
  async update(
    scope: Scope,
    { userId, changes, workEmailOnVerifiedDomain }: Input<typeof updateProfile>,
  ): Answer<typeof updateProfile> {
    const { displayName, jobTitle, badge, workEmail, avatar } = changes;
    assertValid({
      display_name: displayName && nameProblem(displayName),
      job_title: jobTitle && nameProblem(jobTitle),
      badge: badge && nameProblem(badge),
      work_email: workEmail && emailProblem(workEmail),
    });
    const { username } = await this.copies.accountOf(scope, userId);

    return this.database.within(scope, async (tx) => {
      await organizations.lock(tx);
      const user = await users.find(tx, userId);
      if (userId !== scope.actor?.id || user?.banned) await assertActorIsOwner(tx);
      if (!user?.role) throw notFound('Organization user');
      if (
        workEmail &&
        workEmailOnVerifiedDomain &&
        !(await domains.isVerified(tx, domainOf(workEmail)))
      ) {
        assertValid({ work_email: "must be at one of the organization's verified domains" });
      }

      const profile = await users.saveProfile(tx, userId, {
        ...changes,
        avatar: avatarDigest(avatar),
      });
      await saveAvatar(tx, userId, avatar, users.PROFILE_AVATARS);
      tx.emit(
        profileEvents.updated({
          before: { userId, username, ...user.profile },
          after: { userId, username, ...profile },
        }),
      );
      tx.followUp(propagateUser, { userId });
      return profile;
    });
  }

  @Handles(readProfileAvatar)
  avatar(
    scope: Scope,
    { userId }: Input<typeof readProfileAvatar>,
  ): Answer<typeof readProfileAvatar> {
    return this.database.within(scope, async (tx) =>
      readAvatar(
        tx,
        userId,
        (await users.find(tx, userId))?.profile.avatar ?? null,
        users.PROFILE_AVATARS,
      ),
    );
  }
}
