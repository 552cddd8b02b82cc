import { ActionIcon, Box, Text } from '@mantine/core';
import { Box as ProjectIcon, ChevronRight, FolderTree } from 'lucide-react';
import { useState, type CSSProperties, type ReactNode } from 'react';
import { useRows } from '../../api/reads';
import type { Organization } from '../../api/types';
import { nodeOf, type Node } from '../../model/node';
import { Empty, Failure, Loaded, Loading } from '../../ui/states';
import { NO_MATCH, ShowMore } from '../../ui/table';
import { NodeMenu, NodeName } from './node-row';
import classes from './tree.module.css';

interface Query {
  readonly search?: string;
  readonly order_by?: 'name' | 'created_at';
  readonly sort?: 'asc' | 'desc';
  readonly active?: boolean;
  readonly per_page?: number;
}

interface Props {
  readonly organization: Organization;
  readonly query: Query;
}

/**
 * The ids of the expanded groups in the tree. They are kept outside React's state, so that the
 * groups are still expanded when the viewer comes back to the page.
 */
const opened = new Set<number>();

const at = (depth: number): CSSProperties => ({ '--depth': depth }) as CSSProperties;

function Branch({
  node,
  depth,
  showsPath,
  ...props
}: Props & { node: Node; depth: number; showsPath: boolean }): ReactNode {
  const [isOpen, setIsOpen] = useState(opened.has(node.id));
  function setOpen(open: boolean): void {
    opened[open ? 'add' : 'delete'](node.id);
    setIsOpen(open);
  }
  const { search: _search, per_page: _size, ...query } = props.query;
  return (
    <li>
      <div className={classes['row']} style={at(depth)}>
        {node.type === 'group' ? (
          <ActionIcon
            className={classes['toggle']}
            variant="subtle"
            color="gray"
            aria-label={`Contents of ${node.name}`}
            aria-expanded={isOpen}
            onClick={() => setOpen(!isOpen)}
          >
            <ChevronRight />
          </ActionIcon>
        ) : (
          <span className={classes['leaf']}>
            <ProjectIcon role="img" aria-label="Project" />
          </span>
        )}
        <Box flex={1} miw={0}>
          <NodeName node={node} showsPath={showsPath} />
        </Box>
        <NodeMenu node={node} organization={props.organization} onAdded={() => setOpen(true)} />
      </div>
      {isOpen && <GroupContents {...props} query={query} group={node} depth={depth + 1} />}
    </li>
  );
}

/**
 * Lists a group's direct subgroups and projects, which are read only when the group is expanded.
 * During a search, lists the matching descendants at any depth instead.
 */
export function GroupContents({
  group,
  depth,
  ...props
}: Props & { group: Node; depth: number }): ReactNode {
  const path = { id: group.id };
  const query = { order_by: 'name', sort: 'asc', ...props.query } as const;
  const isSearch = Boolean(query.search);
  const groups = useRows(`/api/v4/groups/{id}/${isSearch ? 'descendant_groups' : 'subgroups'}`, {
    path,
    query: { ...query, all_available: true },
  });
  const projects = useRows('/api/v4/groups/{id}/projects', {
    path,
    query: { ...query, with_shared: false, include_subgroups: isSearch },
  });

  const failed = [groups, projects].find(({ data, error }) => error && !data);
  if (failed) return <Failure error={failed.error} retry={failed.refetch} />;
  if (!groups.data || !projects.data) return <Loading lines={depth > 0 ? 1 : 3} />;
  if (groups.data.length + projects.data.length === 0) {
    if (depth > 0)
      return (
        <div className={classes['row']} style={at(depth)}>
          <Text c="dimmed" pl={34}>
            This group has no subgroups or projects to show
          </Text>
        </div>
      );
    return (
      <Empty
        {...(isSearch ? NO_MATCH : { icon: FolderTree, title: 'No subgroups or projects yet' })}
      />
    );
  }

  const branch = (node: Node): ReactNode => (
    <Branch key={node.id} {...props} node={node} depth={depth} showsPath={isSearch} />
  );
  return (
    <ul
      className={classes['tree']}
      data-top={depth === 0 || undefined}
      aria-label={`In ${group.name}`}
    >
      {groups.data.map(nodeOf).map(branch)}
      {groups.more && (
        <li>
          <ShowMore rows={groups} label={`More subgroups of ${group.name}`} />
        </li>
      )}
      {projects.data.map(nodeOf).map(branch)}
      {projects.more && (
        <li>
          <ShowMore rows={projects} label={`More projects of ${group.name}`} />
        </li>
      )}
    </ul>
  );
}

/**
 * Shows an organization's groups as an expandable tree. A search, or the filter for archived and
 * deleted groups, lists the matching groups from every depth instead of only the roots.
 */
export function GroupTree(props: Props): ReactNode {
  const { organization, query } = props;
  const isNarrowed = Boolean(query.search) || query.active === false;
  const rows = useRows('/api/v4/organizations/{id}/groups', {
    path: { id: organization.id },
    query: { ...query, roots_only: !isNarrowed, pagination: 'keyset' },
  });
  const none = {
    icon: FolderTree,
    title: 'No groups to show',
    text: 'Groups that you can see appear here, with their subgroups and projects.',
  };
  return (
    <Loaded read={rows}>
      {(groups) =>
        groups.length === 0 ? (
          <Empty {...(isNarrowed ? NO_MATCH : none)} />
        ) : (
          <>
            <ul
              className={classes['tree']}
              data-top
              aria-label="Groups"
              aria-busy={rows.isOutdated}
            >
              {groups.map(nodeOf).map((node) => (
                <Branch
                  key={node.id}
                  {...props}
                  node={node}
                  depth={0}
                  showsPath={node.parentGroupId !== null}
                />
              ))}
            </ul>
            <ShowMore rows={rows} />
          </>
        )
      }
    </Loaded>
  );
}
