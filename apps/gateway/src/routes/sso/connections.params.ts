import { Id, MAX_SAML_LENGTH, SsoProtocol, type SsoChanges } from '@canopy/contracts';
import { z } from 'zod';
import { omittable } from '../../wire/coerce';
import { Flag, OmittableText, Text } from '../../wire/fields';

/** Empty text clears one of these. */
const Clearable = z.string().max(1_024).nullish();

const Settings = z.object({
  name: OmittableText,
  enabled: Flag.describe(
    'On unless set. A disabled connection may lack its provider, and only a test can use it',
  ),
  create_accounts: Flag.describe('Admits newcomers at verified domains. On unless set'),
  domains: z
    .array(z.string().max(255))
    .max(50)
    .optional()
    .describe(
      "The verified domains that this provider speaks for. By default, all of the organization's",
    ),
  email_attribute: Clearable.describe(
    'The claim or attribute with the email address, if it has no usual name',
  ),
  name_attribute: Clearable,
  groups_attribute: Clearable,
  issuer: OmittableText.describe('For `oidc`'),
  client_id: OmittableText.describe('For `oidc`'),
  client_secret: OmittableText.describe('For `oidc`. It is stored encrypted, and never returned'),
  scopes: z
    .array(z.string().max(255))
    .max(20)
    .optional()
    .describe(
      'For `oidc`, besides `openid`. By default `email`, `profile` and, if the provider offers it, `groups`',
    ),
  idp_metadata: omittable(z.string().max(MAX_SAML_LENGTH)).describe(
    "For `saml`: the provider's metadata, as XML",
  ),
  idp_metadata_url: OmittableText.describe(
    'For `saml`. Canopy reads it again, and so follows new certificates',
  ),
});

export const ConnectionParam = z.object({ connection_id: Id });
export type ConnectionParam = z.infer<typeof ConnectionParam>;

export const CreateParams = Settings.extend({ name: Text, protocol: SsoProtocol });
export const UpdateParams = Settings.extend({
  ...ConnectionParam.shape,
  protocol: SsoProtocol.optional().describe('It cannot be changed'),
});

export function changesOf(params: z.infer<typeof Settings>): SsoChanges {
  const cleared = (text: string | null | undefined): string | null | undefined =>
    text === undefined ? text : text?.trim() || null;
  return {
    name: params.name,
    enabled: params.enabled,
    createAccounts: params.create_accounts,
    domains: params.domains,
    emailAttribute: cleared(params.email_attribute),
    nameAttribute: cleared(params.name_attribute),
    groupsAttribute: cleared(params.groups_attribute),
    issuer: params.issuer?.trim().replace(/\/\.well-known\/openid-configuration$/, ''),
    clientId: params.client_id?.trim(),
    clientSecret: params.client_secret?.trim(),
    scopes: params.scopes?.flatMap((each) => each.split(' ').filter(Boolean)),
    idpMetadata: params.idp_metadata,
    idpMetadataUrl: params.idp_metadata_url?.trim(),
  };
}
