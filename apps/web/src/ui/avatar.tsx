import { Box, Group, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { Link } from 'react-router';
import { local } from '../api/client';
import classes from './ui.module.css';

export interface AvatarSubject {
  readonly name: string;
  readonly avatar_url?: string | null;
}

function hueOf(name: string): number {
  return [...name].reduce((hue, letter) => (hue * 31 + (letter.codePointAt(0) ?? 0)) % 360, 150);
}

/**
 * Shows an avatar picture, or the first letter of the name if there is no picture. Avatars of
 * people are round, and those of organizations, groups and projects are square.
 */
export function Avatar({
  of,
  size = 32,
  round,
}: {
  of: AvatarSubject;
  size?: number;
  round?: boolean;
}): ReactNode {
  const [broken, setBroken] = useState<string | null>(null);
  const { name, avatar_url: url } = of;
  const style = {
    width: size,
    height: size,
    borderRadius: round ? size : size / 4,
    fontSize: size * 0.45,
    '--hue': hueOf(name),
  };
  if (url && url !== broken) {
    const source = url.startsWith('blob:') ? url : local(url);
    return (
      <img
        className={classes['avatar']}
        style={style}
        src={source}
        alt=""
        loading="lazy"
        onError={() => setBroken(url)}
      />
    );
  }
  const initial = /[\p{L}\p{N}]/u.exec(name)?.[0].toUpperCase();
  return <span className={classes['avatar']} style={style} data-initial={initial} aria-hidden />;
}

interface NameplateProps {
  readonly of: AvatarSubject;
  readonly to?: string;
  readonly round?: boolean;
  readonly detail?: ReactNode;
  readonly tags?: ReactNode;
}

/** Shows the avatar, name and tags of the subject of a table row, above a line of detail. */
export function Nameplate({ of, to, round, detail, tags }: NameplateProps): ReactNode {
  return (
    <Group gap="sm" wrap="nowrap" miw={0}>
      <Avatar of={of} round={round} />
      <Box miw={0}>
        <Group gap="0 0.5rem">
          <Text fw={550}>{to ? <Link to={to}>{of.name}</Link> : of.name}</Text>
          {tags}
        </Group>
        {detail && (
          <Text c="dimmed" size="xs" lineClamp={1}>
            {detail}
          </Text>
        )}
      </Box>
    </Group>
  );
}
