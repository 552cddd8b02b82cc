import { Alert, Anchor, Button, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { Building2, ShieldAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, useLocation } from 'react-router';
import { api } from '../api/client';
import { hasCode } from '../api/problems';
import { useRead } from '../api/reads';
import { useSession } from '../context/session';
import { providerUrl } from '../model/sign-in-urls';
import { DialogForm, openDialog } from '../ui/dialogs';
import { moment } from '../ui/format';
import { Password } from '../ui/password';
import { Empty, Loaded } from '../ui/states';

const ROUTE = '/api/v4/organizations/{id}/sign_in_requirements';
const TWO_FACTOR_PAGE = '/-/account/two_factor';

/** Returns the organization whose sign-in requirements an API error is about, if it is about any. */
export function requiringOrganization(error: unknown): number | undefined {
  if (!hasCode(error, 'sso_required', 'two_factor_required')) return undefined;
  return (error.body as { organization_id?: number }).organization_id;
}

function Bypass({ id }: { id: number }): ReactNode {
  const form = useForm({ initialValues: { reason: '', password: '' } });
  return (
    <DialogForm
      form={form}
      button="Enter for one hour"
      submit={(body) =>
        api.POST('/api/v4/organizations/{id}/sso_bypass', { params: { path: { id } }, body })
      }
    >
      <TextInput
        label="Reason"
        description="The audit log records it, and every Owner gets it by email."
        required
        data-autofocus
        {...form.getInputProps('reason')}
      />
      <Password {...form.getInputProps('password')} />
    </DialogForm>
  );
}

/** Replaces a page of an organization whose sign-in requirements the viewer does not meet. */
export function RequirementPage({ id }: { id: number }): ReactNode {
  const { pathname, search } = useLocation();
  return (
    <Loaded read={useRead(ROUTE, { path: { id } })}>
      {({ sso_needed, can_bypass_sso, connections }) =>
        sso_needed ? (
          <Empty
            whole
            icon={Building2}
            title="Single sign-on is required"
            text="This organization wants its Users to sign in through its identity provider."
          >
            {connections.map(({ name, sign_in_url: url }) => (
              <Button key={url} component="a" href={providerUrl(url, pathname + search)}>
                Continue with {name}
              </Button>
            ))}
            {can_bypass_sso && (
              <Button
                variant="default"
                onClick={() => openDialog('Bypass single sign-on', <Bypass id={id} />)}
              >
                The provider is down
              </Button>
            )}
          </Empty>
        ) : (
          <Empty
            whole
            icon={ShieldAlert}
            title="Two-factor authentication is required"
            text="This organization wants its Users to have an authenticator app or a passkey."
          >
            <Button component={Link} to={TWO_FACTOR_PAGE}>
              Set it up
            </Button>
          </Empty>
        )
      }
    </Loaded>
  );
}

/** Warns a User of an organization while their grace period for two-factor authentication runs. */
export function GraceNotice({ id }: { id: number }): ReactNode {
  const { me, confinedTo } = useSession();
  const enabled = me?.two_factor_enabled === false && confinedTo === null;
  const due = useRead(ROUTE, { path: { id } }, { enabled }).data?.two_factor_due_at;
  if (!enabled || !due) return null;
  return (
    <Alert role="status" color="yellow" icon={<ShieldAlert />} py="sm" radius={0}>
      This organization requires two-factor authentication from {moment(due)}.{' '}
      <Anchor component={Link} to={TWO_FACTOR_PAGE} c="inherit" underline="always">
        Set it up now
      </Anchor>
    </Alert>
  );
}
