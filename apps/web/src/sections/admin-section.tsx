import { ThemeIcon } from '@mantine/core';
import { Building2, ScrollText, Server, Settings, TrendingUp, Users, Wrench } from 'lucide-react';
import type { ReactNode } from 'react';
import { Accounts } from '../admin/accounts';
import { Adoption } from '../admin/adoption';
import { InstanceSettings } from '../admin/instance-settings';
import { AllOrganizations } from '../admin/organizations';
import AuditLog from '../audit/audit-log';
import { Section } from '../layout/section';
import { Cells } from '../relocations/cells';

export default function Admin(): ReactNode {
  return (
    <Section
      kind="Admin Area"
      name="This installation"
      avatar={
        <ThemeIcon variant="light" size={32}>
          <Wrench />
        </ThemeIcon>
      }
      base="/-/admin"
      pages={{
        '': [
          { path: '', link: ['Organizations', Building2], element: <AllOrganizations /> },
          { path: '/accounts', link: ['Accounts', Users], element: <Accounts /> },
          { path: '/cells', link: ['Cells', Server], element: <Cells /> },
          { path: '/adoption', link: ['Adoption and rollout', TrendingUp], element: <Adoption /> },
          { path: '/audit', link: ['Audit log', ScrollText], element: <AuditLog level={null} /> },
          { path: '/settings', link: ['Settings', Settings], element: <InstanceSettings /> },
        ],
      }}
    />
  );
}
