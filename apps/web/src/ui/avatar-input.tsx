import { Button, FileButton, Group, Input } from '@mantine/core';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import type { AvatarChange } from '../api/client';
import { Avatar, type AvatarSubject } from './avatar';

interface Props {
  readonly of: AvatarSubject;
  readonly round?: boolean;
  readonly value?: AvatarChange;
  readonly error?: ReactNode;
  readonly onChange: (change: AvatarChange) => void;
}

export function AvatarInput({ of, round, value, error, onChange }: Props): ReactNode {
  const [preview, setPreview] = useState<string | null>(null);
  // Resetting the file input lets the person choose the same file a second time.
  const forgetFile = useRef<() => void>(null);
  useEffect(() => {
    if (!value) return;
    const url = URL.createObjectURL(value);
    setPreview(url);
    return () => URL.revokeObjectURL(url);
  }, [value]);
  const shown = value === undefined ? of.avatar_url : value && preview;

  return (
    <Input.Wrapper
      label="Avatar"
      labelElement="div"
      description="Choose a PNG, JPEG, WebP or GIF picture of up to 5 MB."
      error={error}
    >
      <Group gap="sm" my={6}>
        <Avatar of={{ name: of.name, avatar_url: shown }} size={48} round={round} />
        <FileButton
          accept="image/png,image/jpeg,image/webp,image/gif"
          resetRef={forgetFile}
          onChange={(file) => {
            if (file) onChange(file);
            forgetFile.current?.();
          }}
        >
          {(props) => (
            <Button {...props} variant="default" size="xs" data-path="avatar">
              Choose a picture
            </Button>
          )}
        </FileButton>
        {shown && (
          <Button
            variant="subtle"
            color="gray"
            size="xs"
            onClick={() => onChange(of.avatar_url ? null : undefined)}
          >
            Remove
          </Button>
        )}
      </Group>
    </Input.Wrapper>
  );
}
