import { Box } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Rows } from '../../api/reads';
import type { Organization, SimpleProject } from '../../api/types';
import { nodeOf } from '../../model/node';
import { List } from '../../ui/table';
import { Time } from '../../ui/time';
import { NodeMenu, NodeName } from './node-row';

interface Props {
  readonly rows: Rows<SimpleProject>;
  readonly narrowed?: boolean;
  /** The organization of the projects. If it is given, each row has a menu of actions. */
  readonly organization?: Organization;
}

export function ProjectList({ rows, narrowed, organization }: Props): ReactNode {
  return (
    <List
      label="Projects"
      rows={rows}
      narrowed={narrowed}
      empty={{
        icon: Box,
        title: 'No projects to show',
        text: 'Projects that you can see appear here.',
      }}
      columns={{
        Project: (project) => <NodeName node={nodeOf(project)} showsPath />,
        Created: ({ created_at }) => <Time at={created_at} />,
      }}
      menu={
        organization &&
        ((project) => <NodeMenu node={nodeOf(project)} organization={organization} />)
      }
    />
  );
}
