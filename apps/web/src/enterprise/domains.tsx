import { Button, Group, SimpleGrid, Stack, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { Globe, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { api, bodyOf } from '../api/client';
import { useRows } from '../api/reads';
import type { Domain, Verification } from '../api/types';
import { useOrganization } from '../context/organization-context';
import { Copyable } from '../ui/copyable';
import { confirm, DialogForm, openDialog } from '../ui/dialogs';
import { Form } from '../ui/form';
import { day } from '../ui/format';
import { Page, Panel } from '../ui/page';
import { RowMenu } from '../ui/row-menu';
import { Empty, Loaded } from '../ui/states';
import { ShowMore } from '../ui/table';
import { Tag } from '../ui/tag';

function AddDomain({ id }: { id: number }): ReactNode {
  const form = useForm({ initialValues: { domain: '' } });
  return (
    <DialogForm
      form={form}
      button="Add domain"
      done="The domain is added. To verify it, publish its TXT record in DNS."
      submit={(body) =>
        api.POST('/api/v4/organizations/{id}/domains', { params: { path: { id } }, body })
      }
    >
      <TextInput
        label="Domain"
        placeholder="example.com"
        required
        data-autofocus
        autoCapitalize="off"
        {...form.getInputProps('domain')}
      />
    </DialogForm>
  );
}

const NAMED_CLAIMS = 20;

function claimsInWords({
  would_claim: accounts = [],
  would_claim_count: count = 0,
}: Verification): string {
  if (count === 0)
    return 'The DNS record was found. No existing account will become an Enterprise User of this organization.';
  const named = accounts.slice(0, NAMED_CLAIMS).map(({ email }) => email);
  const rest = count > named.length ? `, and ${count - named.length} more` : '';
  return `The DNS record was found. These accounts will become Enterprise Users of this organization: ${named.join(', ')}${rest}.`;
}

function DomainPanel({
  id,
  domain,
  verified,
  verified_at: since,
  txt_record: record,
}: Domain): ReactNode {
  const params = { path: { ...useOrganization().path, domain_id: id } };
  const form = useForm({ initialValues: {} });
  const remove = (): void =>
    confirm(`Remove ${domain}?`, {
      text: 'Accounts with an email address at this domain will no longer become Enterprise Users. This organization keeps managing its existing Enterprise Users.',
      button: 'Remove',
      done: `${domain} is removed.`,
      submit: () => api.DELETE('/api/v4/organizations/{id}/domains/{domain_id}', { params }),
    });
  const verify = (dry_run: boolean): Promise<Verification> =>
    bodyOf(
      api.POST('/api/v4/organizations/{id}/domains/{domain_id}/verify', {
        params,
        body: { dry_run },
      }),
    );
  const askToVerify = (preview: Verification): void =>
    confirm(`Verify ${domain}?`, {
      text: claimsInWords(preview),
      button: 'Verify',
      harmless: true,
      done: `${domain} is verified.`,
      submit: () => verify(false),
    });

  const state = (
    <Group gap="xs">
      <Tag tone={verified ? 'good' : 'warn'}>{verified ? 'Verified' : 'Not verified'}</Tag>
      <RowMenu name={domain} actions={[{ label: 'Remove', run: remove, danger: true }]} />
    </Group>
  );
  const text =
    verified && since
      ? `This domain was verified on ${day(since)}. Keep the TXT record in DNS, because Canopy checks it again every four days.`
      : 'Publish this TXT record in DNS within seven days, and then verify the domain.';
  return (
    <Panel title={domain} text={text} actions={state}>
      <Stack>
        <SimpleGrid cols={{ base: 1, md: 2 }}>
          <Copyable label="Record name" value={record.name} />
          <Copyable label="Record value" value={record.value} />
        </SimpleGrid>
        {!verified && (
          <Form
            form={form}
            submit={() => verify(true)}
            button="Check the record"
            onDone={askToVerify}
          />
        )}
      </Stack>
    </Panel>
  );
}

export default function Domains(): ReactNode {
  const { path } = useOrganization();
  const rows = useRows('/api/v4/organizations/{id}/domains', { path });
  return (
    <Page
      title="Domains"
      text="Accounts with a confirmed email address at a verified domain become Enterprise Users, which means that this organization manages them."
      actions={
        <Button
          leftSection={<Plus />}
          onClick={() => openDialog('Add a domain', <AddDomain id={path.id} />)}
        >
          Add a domain
        </Button>
      }
    >
      <Loaded read={rows}>
        {(domains) =>
          domains.length === 0 ? (
            <Panel flush>
              <Empty
                icon={Globe}
                title="No domain yet"
                text="Add a domain that you own, and then prove your ownership with a DNS record."
              />
            </Panel>
          ) : (
            domains.map((domain) => <DomainPanel key={domain.id} {...domain} />)
          )
        }
      </Loaded>
      <ShowMore rows={rows} />
    </Page>
  );
}
