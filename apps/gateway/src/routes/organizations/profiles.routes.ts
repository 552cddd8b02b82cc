import { Bus } from '@canopy/bus';
import { forbidden, readProfileAvatar, updateProfile } from '@canopy/contracts';
import { can, PROFILE_FIELDS, SETTINGS, settingValue } from '@canopy/policy';
import { Controller, type StreamableFile } from '@nestjs/common';
import { z } from 'zod';
import { avatarFile, AvatarFile, AvatarParam, readAvatarUpload } from '../../entities/avatars';
import { Route } from '../../scoping/route';
import { Scoped, type LevelScope } from '../../scoping/scope';
import { Text } from '../../wire/fields';
import { Params } from '../../wire/parameters';
import { OneUserParams, OrganizationUsers } from './organization-users';
import { profileEntity, ProfileEntity } from './organizations.entities';

/** Sending null or empty text clears a profile field. */
const Field = Text.nullable().optional();

const UpdateParams = OneUserParams.extend({
  display_name: Field,
  job_title: Field,
  badge: Field,
  work_email: Field,
  avatar: AvatarParam,
});
type UpdateParams = z.infer<typeof UpdateParams>;

const ProfileForCaller = ProfileEntity.extend({
  editable_fields: SETTINGS.editable_profile_fields.schema.describe(
    'The profile fields that the caller may change',
  ),
});
type ProfileForCaller = z.infer<typeof ProfileForCaller>;

function editableBy(
  { actor, facts }: LevelScope,
  userId: number,
): ProfileForCaller['editable_fields'] {
  if (can(actor, 'admin_organization_user', facts)) return [...PROFILE_FIELDS];
  return userId === actor?.id ? settingValue(facts.settings, 'editable_profile_fields') : [];
}

function change(value: string | null | undefined): string | null | undefined {
  return value === undefined ? undefined : value?.trim() || null;
}

/**
 * Refuses a change to a profile field that the caller may not edit. A field that is sent with its
 * current value does not count as a change.
 */
function assertEditable(
  editable: string[],
  { user: _user, ...params }: UpdateParams,
  current: Record<string, unknown>,
): void {
  const edited = Object.entries(params).filter(
    ([field, value]) => field === 'avatar' || (value || null) !== current[field],
  );
  const locked = edited.map(([field]) => field).filter((field) => !editable.includes(field));
  if (locked.length > 0) throw forbidden(`Only an Owner may change ${locked.join(', ')}`);
}

@Controller()
export class ProfilesRoutes {
  constructor(
    private readonly bus: Bus,
    private readonly users: OrganizationUsers,
  ) {}

  @Route('GET organizations/:id/users/:user/profile', {
    summary: "Read a User's profile in this organization",
    requires: { organization: 'read_organization_user' },
    returns: ProfileForCaller,
  })
  async read(
    @Scoped() scope: LevelScope,
    @Params(OneUserParams) { user }: OneUserParams,
  ): Promise<ProfileForCaller> {
    const { id, profile } = await this.users.get(scope, user);
    return { ...profileEntity(scope, id, profile), editable_fields: editableBy(scope, id) };
  }

  @Route('GET organizations/:id/users/:user/profile/avatar', {
    summary: "Download a User's avatar in this organization",
    requires: { organization: 'read_organization_user' },
    returns: AvatarFile,
  })
  async avatar(
    @Scoped() scope: LevelScope,
    @Params(OneUserParams) { user }: OneUserParams,
  ): Promise<StreamableFile> {
    return avatarFile(
      await this.bus.ask(readProfileAvatar, scope, {
        userId: (await this.users.get(scope, user)).id,
      }),
    );
  }

  @Route('PUT organizations/:id/users/:user/profile', {
    summary: "Edit any profile as an Owner, or the editable fields of one's own",
    requires: { organization: 'admin_organization_user' },
    orSelf: 'user',
    returns: ProfileEntity,
  })
  async update(
    @Scoped() scope: LevelScope,
    @Params(UpdateParams) params: UpdateParams,
  ): Promise<ProfileEntity> {
    const { id: userId, profile } = await this.users.get(scope, params.user);
    assertEditable(editableBy(scope, userId), params, profileEntity(scope, userId, profile));
    const changes = {
      displayName: change(params.display_name),
      jobTitle: change(params.job_title),
      badge: change(params.badge),
      workEmail: change(params.work_email),
      avatar: await readAvatarUpload(params.avatar),
    };
    const workEmailOnVerifiedDomain = settingValue(
      scope.facts.settings,
      'work_email_on_verified_domain',
    );
    return profileEntity(
      scope,
      userId,
      await this.bus.ask(updateProfile, scope, { userId, changes, workEmailOnVerifiedDomain }),
    );
  }
}
