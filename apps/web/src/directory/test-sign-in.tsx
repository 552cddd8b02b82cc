import { Button, Stack, Text, Title } from '@mantine/core';
import { useMutation, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, bodyOf } from '../api/client';
import { describe, sentence } from '../api/problems';
import type { SsoConnection, SsoTest } from '../api/types';
import { roleName } from '../model/roles';
import { Panel } from '../ui/page';
import { Problem } from '../ui/states';
import { Table } from '../ui/table';
import { CONNECTION, hasProvider, useConnectionPath } from './connection-common';

const OUTCOMES = {
  sign_in: 'This identity is linked to an account already.',
  link_managed: 'An account that this organization manages would be linked.',
  create_account: 'A new account would be created.',
  ask_holder:
    'The person would be asked to sign in to an existing account, and to agree to a link.',
};

function understoodIn({ understood, outcome, roles }: SsoTest): [string, string][] {
  if (!understood || !outcome) return [];
  const { extern_uid, email, at_verified_domain, name, groups, groups_complete } = understood;
  const proof = at_verified_domain
    ? 'at a verified domain'
    : 'not at a verified domain, so it proves nothing';
  return [
    ['Id at the provider', extern_uid],
    ['Email', email ? `${email}, which is ${proof}` : 'None'],
    ['Name', name ?? 'None'],
    [
      'Groups',
      `${groups.join(', ') || 'None'}${groups_complete ? '' : '. The list is incomplete, so no role would be taken away'}`,
    ],
    [
      'Roles from group links',
      roles.map((role) => `${roleName(role.access_level)} in ${role.full_path}`).join(', ') ||
        'None',
    ],
    ['Account', OUTCOMES[outcome]],
  ];
}

function Pairs({ label, of }: { label: string; of: [string, string][] }): ReactNode {
  const value = ([, text]: [string, string]): ReactNode => (
    <Text style={{ overflowWrap: 'anywhere' }}>{text}</Text>
  );
  return (
    <div>
      <Title order={3} fz="sm">
        {label}
      </Title>
      <Table
        label={label}
        rows={of}
        columns={{ Name: ([name]) => value(['', name]), Value: value }}
      />
    </div>
  );
}

export function TestSignIn({ of }: { of: SsoConnection }): ReactNode {
  const path = useConnectionPath(of);
  const made = useMutation({
    mutationFn: async (tab: Window | null) => {
      const test = await bodyOf(api.POST(`${CONNECTION}/tests`, { params: { path } }));
      tab?.location.assign(test.url);
      return test;
    },
    onError: (_error, tab) => tab?.close(),
  });
  const test_id = made.data?.id ?? '';
  const { data: result, error } = useQuery({
    queryKey: ['sso test', path, test_id],
    queryFn: () =>
      bodyOf(api.GET(`${CONNECTION}/tests/{test_id}`, { params: { path: { ...path, test_id } } })),
    enabled: test_id !== '',
    refetchInterval: ({ state }) => state.data?.state === 'pending' && !state.error && 1_000,
    refetchIntervalInBackground: true,
  });

  function start(): void {
    // A browser opens a tab only during the click, so it opens before the test has its URL.
    const tab = open('', '_blank');
    if (tab) tab.opener = null;
    made.mutate(tab);
  }
  const problem = made.error ?? error;
  return (
    <Panel
      title="3. Test it"
      text="A test signs nobody in and changes nothing. It shows what the provider sends, and how Canopy understands it."
      actions={
        <Button
          variant="default"
          disabled={!hasProvider(of)}
          loading={made.isPending}
          onClick={start}
        >
          Test sign-in
        </Button>
      }
    >
      <Stack role="status">
        {problem && <Problem>{describe(problem)}</Problem>}
        {!result && !problem && <Text c="dimmed">No test has run on this page yet.</Text>}
        {result?.state === 'pending' && (
          <Text c="dimmed">Waiting for you to sign in, in the other tab.</Text>
        )}
        {result?.error && <Problem>{sentence(result.error)}</Problem>}
        {result?.state === 'succeeded' && (
          <>
            <Pairs label="How Canopy understood it" of={understoodIn(result)} />
            <Pairs
              label="What arrived"
              of={Object.entries(result.received).map(([name, values]) => [
                name,
                values.join(', '),
              ])}
            />
          </>
        )}
      </Stack>
    </Panel>
  );
}
