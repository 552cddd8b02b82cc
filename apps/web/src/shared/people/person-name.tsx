import type { ReactNode } from 'react';
import type { BasicUser, Organization, OrganizationUser } from '../../api/types';
import { useSession } from '../../context/session';
import { organizationPath } from '../../model/organization-paths';
import { Nameplate, type AvatarSubject } from '../../ui/avatar';
import { words } from '../../ui/format';
import { Tag } from '../../ui/tag';

type Person = BasicUser | OrganizationUser;

/**
 * Returns the name and avatar to show for a person. Their profile in the organization takes
 * precedence over the name and avatar of their account.
 */
export function shownAs(person: Person): AvatarSubject {
  const profile = 'profile' in person ? person.profile : null;
  return {
    name: profile?.display_name ?? person.name,
    avatar_url: profile?.avatar_url ?? person.avatar_url,
  };
}

export function PersonTags({ person }: { person: Person }): ReactNode {
  const isInOrganization = 'profile' in person;
  return (
    <>
      {person.id === useSession().me?.id && <Tag tone="good">You</Tag>}
      {person.state !== 'active' && <Tag tone="bad">{words(person.state)}</Tag>}
      {isInOrganization && person.enterprise_user && <Tag>Enterprise</Tag>}
      {isInOrganization && person.profile.badge && <Tag tone="warn">{person.profile.badge}</Tag>}
    </>
  );
}

interface Props {
  readonly person: Person;
  /**
   * If an organization is given, the person's name links to their page in that organization instead
   * of to their public profile.
   */
  readonly organization?: Organization;
  readonly tags?: ReactNode;
}

export function PersonName({ person, organization, tags }: Props): ReactNode {
  const to = organization
    ? organizationPath(organization, `/users/${person.username}`)
    : `/${person.username}`;
  return (
    <Nameplate
      round
      of={shownAs(person)}
      to={to}
      detail={`@${person.username}`}
      tags={
        <>
          <PersonTags person={person} />
          {tags}
        </>
      }
    />
  );
}
