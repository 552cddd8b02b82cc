import { Anchor, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { local } from '../../api/client';
import type { RoleSource } from '../../api/types';

export function SourceOfRole({ source }: { source: RoleSource | undefined }): ReactNode {
  if (!source || source.type === 'direct') return <Text c="dimmed">Direct member</Text>;
  const { type, group } = source;
  return (
    <Text c="dimmed">
      {type === 'shared' ? 'Shared with ' : 'Inherited from '}
      {group ? (
        <Anchor component={Link} to={local(group.web_url)}>
          {group.full_path}
        </Anchor>
      ) : (
        'a private group'
      )}
    </Text>
  );
}
