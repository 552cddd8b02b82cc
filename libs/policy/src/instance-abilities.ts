import type { InstanceSettings, Principal } from '@canopy/contracts';

/**
 * Who has an installation-wide ability. `unbound` means anyone who is signed in, unless their token
 * is bound to one organization.
 */
type Audience = 'anyone' | 'signed_in' | 'unbound' | 'administrator';

/** Abilities that concern the installation or one's own account, and no one organization. */
export const INSTANCE_ABILITIES = {
  read_discovery: 'anyone',
  read_organization_list: 'anyone',
  read_user_list: 'anyone',
  resolve_path: 'anyone',
  sign_in: 'anyone',
  provision_by_scim: 'anyone',
  accept_invitation: 'anyone',
  read_metadata: 'signed_in',
  read_user: 'signed_in',
  read_own_account: 'signed_in',
  sign_out: 'signed_in',
  admin_own_token: 'signed_in',
  admin_own_account: 'unbound',
  check_path: 'signed_in',
  evaluate_access: 'signed_in',
  create_organization: 'signed_in',
  read_operation: 'signed_in',
  admin_users: 'administrator',
  admin_cells: 'administrator',
  admin_subscription: 'administrator',
  admin_projects: 'administrator',
  admin_application_settings: 'administrator',
  read_instance_audit_events: 'administrator',
} as const satisfies Record<string, Audience>;

export type InstanceAbility = keyof typeof INSTANCE_ABILITIES;

interface InstanceCaller {
  readonly actor: Principal;
  readonly token: { readonly organizationId: number | null };
}

/**
 * Returns whether the caller acts as an administrator of the installation. A token that is bound to
 * one organization never has that power.
 */
export function administersInstance(caller: InstanceCaller | null): boolean {
  return caller !== null && caller.actor.admin && caller.token.organizationId === null;
}

/**
 * Returns whether an account may create an organization. An account that is required to create one
 * always may.
 */
export function mayCreateOrganization(
  { admin, external }: Principal,
  isRequiredTo: boolean,
  settings: InstanceSettings,
): boolean {
  return admin || isRequiredTo || (!external && settings.can_create_organization);
}

export function canOnInstance(caller: InstanceCaller | null, ability: InstanceAbility): boolean {
  const audience: Audience = INSTANCE_ABILITIES[ability];
  if (audience === 'administrator') return administersInstance(caller);
  if (audience === 'unbound') return caller !== null && caller.token.organizationId === null;
  return audience === 'anyone' || caller !== null;
}
