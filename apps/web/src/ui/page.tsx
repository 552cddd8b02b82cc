import { Box, Group, Stack, Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { count } from './format';
import classes from './ui.module.css';

interface Titled {
  readonly title: string;
  readonly text?: ReactNode;
  readonly actions?: ReactNode;
  readonly children?: ReactNode;
}

export function Page({
  title,
  text,
  actions,
  avatar,
  tags,
  children,
}: Titled & { avatar?: ReactNode; tags?: ReactNode }): ReactNode {
  return (
    <Stack gap="lg">
      <title>{`${title} · Canopy`}</title>
      <Group justify="space-between" align="flex-start">
        <Group wrap="nowrap" align="flex-start" flex="1 1 18rem">
          {avatar}
          <div>
            <Group gap="xs">
              <Title>{title}</Title>
              {tags}
            </Group>
            {text && (
              <Text c="dimmed" mt={2} maw={680}>
                {text}
              </Text>
            )}
          </div>
        </Group>
        {actions && <Group gap="xs">{actions}</Group>}
      </Group>
      {children}
    </Stack>
  );
}

interface PanelProps extends Partial<Titled> {
  /** Removes the panel's padding, for content such as table rows that runs from edge to edge. */
  readonly flush?: boolean;
  readonly danger?: boolean;
}

export function Panel({ title, text, actions, flush, danger, children }: PanelProps): ReactNode {
  return (
    <section className={classes['panel']} aria-label={title} data-danger={danger || undefined}>
      {title && (
        <Group className={classes['panelHead']} justify="space-between">
          <Box flex="1 1 14rem">
            <Title order={2}>{title}</Title>
            {text && <Text c="dimmed">{text}</Text>}
          </Box>
          {actions}
        </Group>
      )}
      <Box p={flush ? 0 : 'md'}>{children}</Box>
    </section>
  );
}

/** One row of a panel, with a title and description beside the control for a setting or action. */
export function Line({ title, text, children }: Titled): ReactNode {
  return (
    <div className={classes['line']} role="group" aria-label={title}>
      <Box flex="1 1 18rem">
        <Text fw={550}>{title}</Text>
        <Text c="dimmed" component="div">
          {text}
        </Text>
      </Box>
      {children}
    </div>
  );
}

interface Figure {
  readonly label: string;
  readonly value: number | string;
  readonly to?: string;
}

export function Figures({ of }: { of: (Figure | false)[] }): ReactNode {
  const className = `${classes['panel']} ${classes['figure']}`;
  return (
    <div className={classes['figures']}>
      {of
        .filter((figure) => figure !== false)
        .map(({ label, value, to }) => {
          const content = (
            <>
              <Text c="dimmed">{label}</Text>
              <Text fz={26} fw={600} lh={1.3}>
                {typeof value === 'number' ? count(value) : value}
              </Text>
            </>
          );
          return to ? (
            <Link key={label} to={to} className={className}>
              {content}
            </Link>
          ) : (
            <div key={label} className={className}>
              {content}
            </div>
          );
        })}
    </div>
  );
}
