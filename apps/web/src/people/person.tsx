import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link, useParams } from 'react-router';
import { useRead } from '../api/reads';
import { useOrganization } from '../context/organization-context';
import { useMe } from '../context/session';
import { isMissing, PageWaiting } from '../layout/not-found';
import { roleName } from '../model/roles';
import { PersonTags, shownAs } from '../shared/people/person-name';
import { ProfileForm } from '../shared/people/profile-form';
import { Avatar } from '../ui/avatar';
import { DialogForm, openDialog } from '../ui/dialogs';
import { day } from '../ui/format';
import { Page } from '../ui/page';
import { Tag } from '../ui/tag';
import { AccessReview } from './access-review';
import { UserMenu } from './user-menu';

export default function Person(): ReactNode {
  const { organization, can, path } = useOrganization();
  const me = useMe();
  // Resolve the username to an account id first, because the API's route for a User would mistake a
  // username that consists of digits for an id.
  const holder = useRead('/api/v4/routes', { query: { path: useParams()['username'] ?? '' } });
  const read = useRead(
    '/api/v4/organizations/{id}/users/{user}',
    { path: { ...path, user: String(holder.data?.type === 'user' && holder.data.id) } },
    { enabled: holder.isSuccess },
  );
  if (!read.data || isMissing(read)) return <PageWaiting reads={[holder, read]} />;

  const person = read.data;
  const { profile } = person;
  const manages = can('admin_organization_user');
  const facts = [
    `@${person.username}`,
    profile.job_title,
    profile.work_email,
    `joined ${day(person.created_at)}`,
  ];
  const edit = (): void =>
    openDialog(
      `Profile of ${person.name}`,
      <ProfileForm organizationId={organization.id} person={person} Frame={DialogForm} />,
    );
  return (
    <Page
      title={shownAs(person).name}
      text={facts.filter(Boolean).join(' · ')}
      avatar={<Avatar of={shownAs(person)} round size={52} />}
      tags={
        <>
          <Tag>{roleName(person.access_level ?? 0)}</Tag>
          <PersonTags person={person} />
        </>
      }
      actions={
        <>
          <Button component={Link} to={`/${person.username}`} variant="default">
            Public profile
          </Button>
          {manages && (
            <Button variant="default" onClick={edit}>
              Edit profile
            </Button>
          )}
          <UserMenu person={person} />
        </>
      }
    >
      {(manages || person.id === me.id) && <AccessReview key={person.id} person={person} />}
    </Page>
  );
}
