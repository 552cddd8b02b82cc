import { Box, Burger, Text } from '@mantine/core';
import type { LucideIcon } from 'lucide-react';
import { Fragment, Suspense, useState, type ReactNode } from 'react';
import { NavLink, useRoutes } from 'react-router';
import { Loading } from '../ui/states';
import { NotFound } from './not-found';
import classes from './section.module.css';

export interface SectionPage {
  /** Below the section's own. */
  readonly path: string;
  readonly element: ReactNode;
  /** Without one, the page is not in the menu. */
  readonly link?: readonly [label: string, icon: LucideIcon];
  /** If false, it is neither in the menu nor found. */
  readonly if?: boolean;
}

interface Props {
  readonly name: string;
  readonly kind: string;
  readonly avatar: ReactNode;
  readonly base: string;
  /** The part of `base` that the route around it has not matched already. */
  readonly unmatched?: string;
  /** By the heading that they stand under in the menu. */
  readonly pages: Record<string, SectionPage[]>;
  readonly above?: ReactNode;
}

export function Content({ children }: { children: ReactNode }): ReactNode {
  return (
    <div id="content" tabIndex={-1} className={classes['content']}>
      {children}
    </div>
  );
}

function MenuLink({
  link: [label, Icon],
  ...props
}: {
  to: string;
  link: Required<SectionPage>['link'];
  onClick: () => void;
}): ReactNode {
  return (
    <NavLink {...props} end className={classes['link']}>
      <Icon />
      {label}
    </NavLink>
  );
}

/** A set of pages with a menu at their side. One list makes both the menu and the routes. */
export function Section({
  name,
  kind,
  avatar,
  base,
  unmatched = '',
  pages,
  above,
}: Props): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const offered = (list: SectionPage[]): SectionPage[] => list.filter((page) => page.if !== false);
  const page = useRoutes([
    ...offered(Object.values(pages).flat()).map(({ path, element }) => ({
      path: unmatched + path,
      // With a key, two pages of one kind share no state.
      element: <Fragment key={base + path}>{element}</Fragment>,
    })),
    { path: '*', element: <NotFound /> },
  ]);

  return (
    <div className={classes['section']}>
      <nav className={classes['side']} aria-label={kind}>
        <div className={classes['sideContent']}>
          <div className={classes['subject']}>
            {avatar}
            <Box flex={1} miw={0}>
              <Text fw={600} truncate>
                {name}
              </Text>
              <Text c="dimmed" size="xs">
                {kind}
              </Text>
            </Box>
            <Burger
              hiddenFrom="md"
              size="sm"
              opened={isOpen}
              aria-label="Menu"
              aria-expanded={isOpen}
              onClick={() => setOpen(!isOpen)}
            />
          </div>
          <div className={classes['links']} data-open={isOpen || undefined}>
            {Object.entries(pages).map(([heading, list]) => (
              <Fragment key={heading}>
                {heading && offered(list).length > 0 && (
                  <div className={classes['heading']}>{heading}</div>
                )}
                {offered(list).map(
                  ({ path, link }) =>
                    link && (
                      <MenuLink
                        key={path}
                        to={base + path}
                        link={link}
                        onClick={() => setOpen(false)}
                      />
                    ),
                )}
              </Fragment>
            ))}
          </div>
        </div>
      </nav>
      <Content>
        {above}
        <Suspense fallback={<Loading />}>{page}</Suspense>
      </Content>
    </div>
  );
}
