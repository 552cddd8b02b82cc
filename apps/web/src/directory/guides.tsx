import { List, Tabs } from '@mantine/core';
import type { ReactNode } from 'react';

type Guide = Record<string, string[]>;

const SAVE_METADATA = 'and save it under Settings below.';

/** The steps for each provider. They follow the providers' manuals, whose menus change from time to time. */
export const GUIDES: Record<'saml' | 'oidc' | 'scim', Guide> = {
  saml: {
    Okta: [
      'Under Applications, choose Create App Integration, and then SAML 2.0.',
      'Enter the callback URL as the Single sign-on URL, and the entity id as the Audience URI. Set the Name ID format to Persistent.',
      'Add the attribute statements email, firstName and lastName, and a group attribute statement named groups.',
      `Assign people to the application. Copy the Metadata URL from its Sign On tab, ${SAVE_METADATA}`,
    ],
    Entra: [
      'Under Enterprise applications, create your own application, and choose SAML under Single sign-on.',
      'Enter the entity id as the Identifier, and the callback URL as the Reply URL.',
      'Under Attributes & Claims, set the Unique User Identifier to user.objectid, and add a group claim for the groups assigned to the application. Entra names groups by their object ids.',
      `Assign people and groups. Copy the App Federation Metadata Url, ${SAVE_METADATA}`,
    ],
    Google: [
      'In the Admin console, under Web and mobile apps, add a custom SAML app.',
      `Download the metadata, paste its text, ${SAVE_METADATA}`,
      'Enter the callback URL as the ACS URL, and the entity id as the Entity ID. Keep the primary email address as the Name ID.',
      'Map the attributes email, firstName and lastName, and map up to 75 groups to the attribute groups. Then turn the app on for your people.',
    ],
  },
  oidc: {
    Okta: [
      'Under Applications, choose Create App Integration, OIDC and Web Application.',
      'Enter the callback URL as the Sign-in redirect URI, and assign people.',
      'On the Sign On tab, add a groups claim named groups.',
      'Save the client id and the client secret below. The issuer is your Okta address, such as https://example.okta.com.',
    ],
    Entra: [
      'Under App registrations, register an application for this directory only, with the callback URL as a Web redirect URI.',
      'Under Token configuration, add the optional claim email and a groups claim. Entra names groups by their object ids.',
      'Under Certificates & secrets, create a client secret, and note when it expires.',
      'Save the application id and the secret below. The issuer is https://login.microsoftonline.com/TENANT-ID/v2.0.',
    ],
    Google: [
      'In the Google Cloud console, set the audience of the OAuth consent screen to Internal.',
      'Create an OAuth client for a Web application, with the callback URL as an authorized redirect URI.',
      'Save the client id and the client secret below. The issuer is https://accounts.google.com.',
      'Google sends no groups over OpenID Connect. Use SAML if you want group links.',
    ],
  },
  scim: {
    Okta: [
      "On the application's General tab, turn on SCIM provisioning.",
      'Enter the SCIM URL as the connector base URL, userName as the unique identifier, and the token under HTTP Header.',
      'Under To App, turn on Create Users, Update User Attributes and Deactivate Users. Leave Sync Password off.',
      'Choose the groups to send under Push Groups.',
    ],
    Entra: [
      'In the enterprise application, open Provisioning, and choose the Automatic mode.',
      'Enter the SCIM URL as the Tenant URL and the token as the Secret Token, and test the connection.',
      'In the mapping for users, map objectId to externalId, so that a sign-in finds the provisioned account.',
      'Assign people and groups, and start provisioning.',
    ],
    Google: [
      'Google Workspace provisions only the applications in its own catalogue, and Canopy is not one of them.',
      'Use a SAML connection instead. It creates accounts and applies group links at each sign-in.',
      'Ban or block people who leave, because nothing tells Canopy that they have.',
    ],
  },
};

export function Steps({ guide }: { guide: Guide }): ReactNode {
  return (
    <Tabs defaultValue="Okta">
      <Tabs.List>
        {Object.keys(guide).map((provider) => (
          <Tabs.Tab key={provider} value={provider}>
            {provider}
          </Tabs.Tab>
        ))}
      </Tabs.List>
      {Object.entries(guide).map(([provider, steps]) => (
        <Tabs.Panel key={provider} value={provider} pt="md">
          <List type="ordered" size="sm" spacing={6} maw={760}>
            {steps.map((step) => (
              <List.Item key={step}>{step}</List.Item>
            ))}
          </List>
        </Tabs.Panel>
      ))}
    </Tabs>
  );
}
