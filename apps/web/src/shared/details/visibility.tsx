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
    private: 'Seen by its users. Everything in it is private.',
    internal: 'Seen by its users. Groups and projects can be opened to all of them.',
    public: 'Seen by anyone. Groups and projects can be public.',
  },
  node: {
    private: 'Seen by its members.',
    internal: 'Seen by every user of the organization.',
    public: 'Seen by anyone, signed in or not.',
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
    offered.length < ORDER.length && 'It cannot be more open than the place that it is in allows.';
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
