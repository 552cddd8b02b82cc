import { ActionIcon, Anchor, Group, Tooltip } from '@mantine/core';
import { CornerDownRight, Lock, LockOpen } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { api, local } from '../api/client';
import { useRead } from '../api/reads';
import type { Level, Settings } from '../api/types';
import { Line, Page, Panel } from '../ui/page';
import { useSaving } from '../ui/saving';
import { SettingControl } from '../ui/setting-control';
import { Loaded } from '../ui/states';
import { Tag } from '../ui/tag';
import { CATALOGUE } from './catalogue';

type Key = keyof Settings;

const DEPTHS = { organization: 0, group: 1, project: 2 };
const KEYS = Object.keys(CATALOGUE) as Key[];

function Origin({ level, locked }: { level: Level; locked: boolean }): ReactNode {
  const type = level.type === 'organization' ? level.type : 'group';
  const { data } = useRead(`/api/v4/${type}s/{id}`, {
    path: { id: level.id },
    query: { with_projects: false },
  });
  return (
    <Tag icon={locked ? Lock : CornerDownRight} tone={locked ? 'warn' : undefined}>
      <span>
        {locked ? 'Locked by' : 'Inherited from'}{' '}
        {data ? (
          <>
            the {type}{' '}
            <Anchor component={Link} c="inherit" to={local(data.web_url)}>
              {data.name}
            </Anchor>
          </>
        ) : (
          `a ${type === 'group' ? type : 'level'} above`
        )}
      </span>
    </Tag>
  );
}

function Setting({
  level,
  name,
  setting,
}: {
  level: Level;
  name: Key;
  setting: Settings[Key];
}): ReactNode {
  const { title, text, control, downTo } = CATALOGUE[name];
  const { value, locked, inherited_from: origin } = setting;
  const { shown, error, run } = useSaving(value);
  const own = useRead(`/api/v4/${level.type}s/{id}/own_settings`, { path: { id: level.id } });
  const isOwn = origin === null && own.data?.includes(name);
  const route = `/api/v4/${level.type}s/{id}/settings/{key}` as const;
  const params = { path: { id: level.id, key: name } };
  const put = (body: { value?: unknown; locked?: boolean }): void =>
    run(() => api.PUT(route, { params, body }), body.value);

  const isFixed = DEPTHS[level.type] > DEPTHS[downTo] || (locked && origin !== null);
  const isLockable = !isFixed && level.type !== 'project' && downTo !== 'organization';
  const notes = (
    <Group gap="xs" mt={origin || locked || isOwn ? 4 : 0}>
      {origin && <Origin level={origin} locked={locked} />}
      {!origin && locked && (
        <Tag icon={Lock} tone="warn">
          Locked for everything below
        </Tag>
      )}
      {isOwn && (
        <Anchor component="button" fz="xs" onClick={() => run(() => api.DELETE(route, { params }))}>
          {level.type === 'organization' ? 'Reset to the default' : 'Inherit again'}
        </Anchor>
      )}
    </Group>
  );
  return (
    <Line
      title={title}
      text={
        <>
          {text}
          {notes}
        </>
      }
    >
      <Group gap="sm" wrap="nowrap">
        <SettingControl
          label={title}
          control={control}
          value={shown}
          error={error}
          disabled={isFixed}
          save={(next) => put({ value: next })}
        />
        {level.type !== 'project' && (
          <Tooltip label={locked ? 'Unlock' : 'Lock for everything below'} fz="xs">
            <ActionIcon
              variant={locked ? 'filled' : 'default'}
              size="lg"
              aria-label={`Lock: ${title}`}
              aria-pressed={locked}
              style={{ visibility: isLockable ? undefined : 'hidden' }}
              onClick={() => put({ locked: !locked })}
            >
              {locked ? <Lock /> : <LockOpen />}
            </ActionIcon>
          </Tooltip>
        )}
      </Group>
    </Line>
  );
}

export default function Cascade({ level }: { level: Level }): ReactNode {
  const read = useRead(`/api/v4/${level.type}s/{id}/settings`, { path: { id: level.id } });
  const text = {
    organization:
      'Each setting applies to every group and project that does not set its own value. Lock a setting to stop groups and projects from changing it.',
    group:
      'This group inherits each setting until you set it here. Your value then applies to its subgroups and projects too. Lock a setting to stop them from changing it.',
    project:
      'This project inherits each setting from its groups or its organization, until you set it here.',
  }[level.type];

  return (
    <Page title="Rules and locks" text={text}>
      <Loaded read={read}>
        {(settings) => {
          // A project's page also shows the group-level settings that the project inherits and must
          // obey, although it cannot change them.
          const binds = (key: Key): boolean =>
            CATALOGUE[key].downTo === 'group' &&
            settings[key].inherited_from !== null &&
            CATALOGUE[key].topic !== 'Creating';
          const keys = KEYS.filter(
            (key) => DEPTHS[level.type] <= DEPTHS[CATALOGUE[key].downTo] || binds(key),
          );
          return [...new Set(keys.map((key) => CATALOGUE[key].topic))].map((topic) => (
            <Panel key={topic} flush title={topic}>
              {keys
                .filter((key) => CATALOGUE[key].topic === topic)
                .map((key) => (
                  <Setting key={key} level={level} name={key} setting={settings[key]} />
                ))}
            </Panel>
          ));
        }}
      </Loaded>
    </Page>
  );
}
