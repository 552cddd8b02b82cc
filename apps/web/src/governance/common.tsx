import { Anchor, Button } from '@mantine/core';
import { CornerDownRight, Download, Lock } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { Level, ProjectRef, RuleSource } from '../api/types';
import type { Can } from '../context/abilities';
import { useChoice, type Options } from '../ui/filters';
import { Tag } from '../ui/tag';

/**
 * The props of every governance page: the organization, group or project that the page is about,
 * and the viewer's abilities there.
 */
export interface GovernanceProps {
  readonly level: Level;
  readonly organizationId: number;
  readonly can: Can;
}

export function Source({
  of,
  level,
  locked,
}: {
  of: RuleSource | null;
  level: Level;
  locked?: boolean;
}): ReactNode {
  if (!of || (of.type === level.type && of.id === level.id)) return <Tag>This {level.type}</Tag>;
  return (
    <Tag icon={locked ? Lock : CornerDownRight} tone={locked ? 'warn' : undefined}>
      {locked ? 'Locked by' : 'From'}{' '}
      {of.type === 'organization' ? 'the organization' : of.full_path}
    </Tag>
  );
}

export function ProjectLink({ of, page }: { of: ProjectRef; page: string }): ReactNode {
  return (
    <Anchor
      component={Link}
      to={`/${of.path_with_namespace}/-/${page}`}
      c="inherit"
      underline="hover"
    >
      {of.path_with_namespace}
    </Anchor>
  );
}

/**
 * The button that exports a list as CSV. The button is a plain link, so that the browser streams a
 * list of any size to a file.
 */
export function ExportButton({
  level,
  list,
  query,
}: {
  level: Level;
  list: string;
  query: object;
}): ReactNode {
  const given = Object.entries(query).flatMap(([name, value]) =>
    value ? [[name, String(value)]] : [],
  );
  const href = `/api/v4/${level.type}s/${level.id}/${list}/export?${new URLSearchParams(given)}`;
  return (
    <Button component="a" href={href} download variant="default" leftSection={<Download />}>
      Export CSV
    </Button>
  );
}

const PROJECTS: Options<true | undefined> = {
  active: ['Active projects', undefined],
  all: ['Active and archived projects', true],
};

/** Lets a group or organization count its archived projects. A project's own page has no choice. */
export function useArchivedChoice(
  level: Level,
): [query: { include_archived?: true }, control: ReactNode] {
  const [included, control] = useChoice('projects', 'Projects', PROJECTS);
  return level.type === 'project' ? [{}, null] : [{ include_archived: included }, control];
}
