import type { ReactNode } from 'react';
import { useRead, useRows } from '../api/reads';
import { useSession } from '../context/session';
import { useShownInSwitcher } from '../layout/current-organization';
import { NotFound, PageWaiting } from '../layout/not-found';
import { Content } from '../layout/section';
import { ProjectList } from '../shared/overviews/project-list';
import { PersonTags } from '../shared/people/person-name';
import { Avatar } from '../ui/avatar';
import { Page, Panel } from '../ui/page';

interface Props {
  /** The person's username, or undefined for the personal namespace of a deleted account. */
  readonly username: string | undefined;
  /** The path of the person's personal namespace. */
  readonly path: string;
  readonly organizationId: number | null;
}

/** The public page of a person, which lists their personal projects in one organization. */
export default function UserPage({ username, path, organizationId }: Props): ReactNode {
  const { offerings } = useSession();
  const id = organizationId ?? offerings.home_organization_id;
  const organization = useRead('/api/v4/organizations/{id}', { path: { id } });
  const accounts = useRead(
    '/api/v4/users',
    { query: { username } },
    { enabled: username !== undefined },
  );
  const [person] = accounts.data ?? [];
  const own = useRows(
    '/api/v4/users/{user_id}/projects',
    { path: { user_id: String(person?.id) } },
    { organization: id, enabled: person !== undefined },
  );
  const left = useRows(
    '/api/v4/organizations/{id}/projects',
    { path: { id }, query: { search: `${path}/` } },
    { enabled: !username },
  );
  useShownInSwitcher(organization.data);
  if (!organization.data || (username && !accounts.data))
    return <PageWaiting reads={[organization, accounts]} />;
  if (username && !person) return <NotFound />;

  const shown = person ?? { name: 'Deleted account' };
  return (
    <Content>
      <Page
        title={shown.name}
        text={person && [`@${person.username}`, person.public_email].filter(Boolean).join(' · ')}
        avatar={<Avatar of={shown} round size={52} />}
        tags={person && <PersonTags person={person} />}
      >
        <Panel
          flush
          title="Personal projects"
          text={offerings.organization_pages && `In ${organization.data.name}`}
        >
          <ProjectList rows={person ? own : left} organization={organization.data} />
        </Panel>
      </Page>
    </Content>
  );
}
