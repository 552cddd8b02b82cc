import { Button } from '@mantine/core';
import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { useOrganization } from '../context/organization-context';
import { invite } from '../shared/invitations/invite-form';
import { PendingInvitations } from '../shared/invitations/pending';
import { Page } from '../ui/page';
import { CsvImport } from './csv-import';

export default function Invitations(): ReactNode {
  const { level } = useOrganization();
  return (
    <Page
      title="Invitations"
      text="The link in an invitation can be used once, and expires after 90 days. Invitations to a group or project are listed on its Members page."
      actions={
        <Button leftSection={<Plus />} onClick={() => invite(level)}>
          Invite people
        </Button>
      }
    >
      <CsvImport />
      <PendingInvitations level={level} />
    </Page>
  );
}
