import { Radio, Stack } from '@mantine/core';
import { Globe, Lock, ShieldHalf } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Visibility } from '../../api/types';
import { words } from '../../ui/format';
import { Tag } from '../../ui/tag';

const ICONS = { private: Lock, internal: ShieldHalf, public: Globe };
const ORDER = Object.keys(ICONS) as Visibility[];

const MEANINGS = {
  organization: {
    private: 'Only its Users can see the organization. All its groups and projects are private.',
    internal:
      'Only its Users can see the organization. Its groups and projects can be made visible to all its Users.',
    public: 'Anyone can see the organization. Its groups and projects can be public.',
  },
  node: {
    private: 'Only members can see this group or project.',
    internal: 'Every User of the organization can see this group or project.',
    public: 'Anyone can see this group or project, even without signing in.',
  },
};

export function VisibilityTag({ of }: { of: Visibility }): ReactNode {
  return <Tag icon={ICONS[of]}>{words(of)}</Tag>;
}

function leastOf(...visibilities: Visibility[]): Visibility {
  return ORDER.find((each) => visibilities.includes(each)) ?? 'public';
}

interface Props {
  readonly kind: keyof typeof MEANINGS;
  readonly upTo?: Visibility;
  readonly value?: Visibility;
  readonly error?: ReactNode;
  readonly onChange: (value: string) => void;
}

export function VisibilityInput({
  kind,
  upTo = 'public',
  value = 'private',
  error,
  onChange,
}: Props): ReactNode {
  const offered = ORDER.filter((each) => each === value || leastOf(each, upTo) === each);
  const note =
    offered.length < ORDER.length &&
    'Some options are not offered, because the parent group or the organization limits visibility.';
  return (
    <Radio.Group
      label="Visibility"
      description={note}
      value={value}
      error={error}
      onChange={onChange}
    >
      <Stack gap="xs" my={6} data-path="visibility">
        {offered.map((each) => (
          <Radio key={each} value={each} label={words(each)} description={MEANINGS[kind][each]} />
        ))}
      </Stack>
    </Radio.Group>
  );
}
