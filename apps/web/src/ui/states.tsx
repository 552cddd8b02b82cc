import { Alert, Button, Group, Skeleton, Stack, Text, ThemeIcon, Title } from '@mantine/core';
import { CloudAlert, TriangleAlert, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { describe } from '../api/problems';

/*
 * These components show that data is loading, is empty or could not be read. With the `whole` prop,
 * a component replaces a whole page instead of a part of one.
 */

export interface Pending<T = unknown> {
  readonly data: T | undefined;
  readonly error: Error | null;
  readonly refetch: () => unknown;
}

export function Loading({ whole, lines = 3 }: { whole?: boolean; lines?: number }): ReactNode {
  return (
    <Stack
      role="status"
      aria-label="Loading"
      aria-busy
      p="md"
      gap="md"
      maw={whole ? 720 : undefined}
      mx="auto"
      w="100%"
      mt={whole ? 'xl' : 0}
    >
      {Array.from({ length: lines }, (_, at) => (
        <Skeleton key={at} h={18} w={`${90 - (at % 3) * 22}%`} />
      ))}
    </Stack>
  );
}

export interface EmptyProps {
  readonly icon: LucideIcon;
  readonly title: string;
  readonly text?: ReactNode;
  readonly whole?: boolean;
  readonly children?: ReactNode;
}

export function Empty({ icon: Icon, title, text, whole, children }: EmptyProps): ReactNode {
  return (
    <Stack align="center" ta="center" gap={6} px="md" py={whole ? 96 : 40}>
      <ThemeIcon variant="light" color="gray" size={40} radius="xl" mb={6}>
        <Icon />
      </ThemeIcon>
      {whole && <title>{`${title} · Canopy`}</title>}
      {whole ? <Title>{title}</Title> : <Text fw={600}>{title}</Text>}
      {text && (
        <Text c="dimmed" maw={440}>
          {text}
        </Text>
      )}
      {children && (
        <Group mt="sm" justify="center">
          {children}
        </Group>
      )}
    </Stack>
  );
}

export function Failure({
  error,
  retry,
  whole,
}: {
  error: unknown;
  retry: () => unknown;
  whole?: boolean;
}): ReactNode {
  return (
    <div role="alert">
      <Empty
        whole={whole}
        icon={CloudAlert}
        title="This could not be loaded"
        text={describe(error)}
      >
        <Button variant="default" onClick={() => void retry()}>
          Try again
        </Button>
      </Empty>
    </div>
  );
}

export function Problem({ children }: { children: ReactNode }): ReactNode {
  return (
    <Alert color="red" icon={<TriangleAlert />} py="sm">
      {children}
    </Alert>
  );
}

/** Renders the data of an API read, or a placeholder or an error while there is no data. */
export function Loaded<T>({
  read,
  children,
}: {
  read: Pending<T>;
  children: (data: T) => ReactNode;
}): ReactNode {
  if (read.data !== undefined) return children(read.data);
  return read.error ? <Failure error={read.error} retry={read.refetch} /> : <Loading />;
}
