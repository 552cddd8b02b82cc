import { Box, Burger, Text } from '@mantine/core';
import type { LucideIcon } from 'lucide-react';
import { Fragment, Suspense, useState, type ReactNode } from 'react';
import { NavLink, useRoutes } from 'react-router';
import { Loading } from '../ui/states';
import { NotFound } from './not-found';
import classes from './section.module.css';

export interface SectionPage {
  /** The path of the page, relative to the base path of its section. */
  readonly path: string;
  readonly element: ReactNode;
  /** The label and icon of the page's link in the side menu. Without them, the page has no link. */
  readonly link?: readonly [label: string, icon: LucideIcon];
  /** If this condition is false, the page is left out of the menu and its URL is not found. */
  readonly if?: boolean;
}

interface Props {
  readonly name: string;
  readonly kind: string;
  readonly avatar: ReactNode;
  readonly base: string;
  /** The part of the section's base path that the enclosing React Router route has not matched. */
  readonly unmatched?: string;
  /** The pages of the section, grouped by their heading in the side menu. */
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

/**
 * A section is a set of pages with a side menu, such as the pages of one organization. Both the
 * menu and the routes are built from the same list of pages, so they always agree.
 */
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
      // The key stops React from keeping state between two pages that use the same component.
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
