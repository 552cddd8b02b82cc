import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { nodePath } from '../model/node';
import { organizationPath } from '../model/organization-paths';
import { Avatar, type AvatarSubject } from '../ui/avatar';
import { words } from '../ui/format';
import classes from './drawing.module.css';
import type { Place, Step } from './steps';

/**
 * The most steps of an access diagram that fit side by side. Longer chains are drawn vertically.
 */
const MOST_ACROSS = 3;

function PlaceBox({ type, path }: Place): ReactNode {
  const to = path && (type === 'organization' ? organizationPath({ path }) : nodePath(type, path));
  return (
    <div className={classes['box']}>
      <div>
        <Text size="xs" c="dimmed">
          {words(type)}
        </Text>
        <Text fw={550}>{to ? <Link to={to}>{path}</Link> : 'No longer exists'}</Text>
      </div>
    </div>
  );
}

/** Draws one way in which a person has access to a group or project, as boxes joined by arrows. */
export function Drawing({ person, steps }: { person: AvatarSubject; steps: Step[] }): ReactNode {
  return (
    <div
      className={classes['drawing']}
      style={{ maxWidth: steps.length > MOST_ACROSS ? '40em' : undefined }}
    >
      <ol className={classes['steps']}>
        <li className={classes['step']}>
          <div className={classes['box']}>
            <Avatar of={person} round />
            <Text fw={550}>{person.name}</Text>
          </div>
        </li>
        {steps.map(({ how, role, to }, at) => (
          <li key={at} className={classes['step']}>
            <div className={classes['arrow']}>
              <Text span inherit c="dimmed">
                {how}
              </Text>{' '}
              <Text span inherit fw={600}>
                {role}
              </Text>
            </div>
            <PlaceBox {...to} />
          </li>
        ))}
      </ol>
    </div>
  );
}
