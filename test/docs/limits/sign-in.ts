import * as contracts from '@canopy/contracts';
import * as claims from '../../../apps/organization/src/model/claims';
import * as saml from '../../../apps/organization/src/model/saml';
import * as scimFilter from '../../../apps/organization/src/model/scim-filter';
import * as xml from '../../../apps/organization/src/model/xml';
import * as providerFetch from '../../../apps/organization/src/sso/provider-fetch';
import { bytes, characters, minutes, seconds, type Limit } from './figures';

/** The table of limits on single sign-on and SCIM, keyed by the name in its marker. */
export const SIGN_IN_LIMITS: Record<string, Limit[]> = {
  'single sign-on limits': [
    ['Connections of one organization', contracts.MAX_SSO_CONNECTIONS],
    ['Time for finishing a sign-in at a provider', minutes(contracts.SSO_ATTEMPT_MINUTES * 60_000)],
    ['Time for a provider to respond to Canopy', seconds(providerFetch.PROVIDER_TIMEOUT_MS)],
    ["Size of a provider's response to Canopy", bytes(providerFetch.MAX_PROVIDER_RESPONSE_BYTES)],
    [
      'Length of a SAML response in Base64, or of `idp_metadata`',
      characters(contracts.MAX_SAML_LENGTH),
    ],
    ['XML elements in a SAML document', xml.MAX_XML_ELEMENTS],
    ['Depth of nesting in a SAML document', xml.MAX_XML_DEPTH],
    ["Difference between a SAML provider's clock and Canopy's", minutes(saml.SAML_CLOCK_SKEW_MS)],
    ['Directory groups that Canopy reads from one sign-in', claims.MAX_GROUPS],
    ["Length of a directory group's name", characters(contracts.MAX_DIRECTORY_GROUP_NAME)],
    ["Entries that one organization's failure log keeps", contracts.MAX_LOGGED_FAILURES],
    ["New entries in one organization's failure log in a minute", contracts.MAX_FAILURES_A_MINUTE],
    ['SCIM tokens of one organization', contracts.MAX_SCIM_TOKENS],
    ['Resources on one page of a SCIM list', contracts.MAX_SCIM_PAGE],
    ['Operations in one SCIM `PATCH`', contracts.MAX_SCIM_OPERATIONS],
    ['Length of a SCIM user as JSON', characters(contracts.MAX_SCIM_USER_LENGTH)],
    ['Length of a SCIM filter', characters(scimFilter.MAX_FILTER_LENGTH)],
    ['Depth of nesting in a SCIM filter', scimFilter.MAX_FILTER_DEPTH],
  ],
};
