import { LINK_PATHS, SSO_BYPASS_MINUTES, type Mail } from '@canopy/contracts';

export type Purpose = 'sign_up' | 'confirm' | 'reset' | 'welcome' | 'secondary';

export const LIFE_HOURS: Record<Purpose, number> = {
  sign_up: 24,
  confirm: 24,
  reset: 2,
  welcome: 168,
  secondary: 24,
};

const IGNORE = 'If you do not know what this is about, ignore this message.';

interface LinkMailDetails {
  readonly purpose: Purpose;
  readonly to: string;
  readonly username: string;
  readonly secret: string;
  /**
   * The path of the organization that manages the account, if the account is an Enterprise User.
   */
  readonly manager: string | undefined;
}

export function linkMessage({ purpose, to, username, secret, manager }: LinkMailDetails): Mail {
  const life = `The link works once, for ${LIFE_HOURS[purpose]} hours. ${IGNORE}`;
  const action = (label: string, path: string): Mail['action'] => ({
    label,
    path: `${path}/${secret}`,
  });
  const confirm = action('Confirm the address', LINK_PATHS.confirmation);
  const choose = action('Choose a password', LINK_PATHS.reset);

  switch (purpose) {
    case 'sign_up':
      return {
        to,
        subject: 'Finish signing up for Canopy',
        paragraphs: [`Confirm this address to create the account ${username}.`, life],
        action: confirm,
      };
    case 'confirm':
      return {
        to,
        subject: 'Confirm your email address',
        paragraphs: [`Confirm that this is the address of the account ${username}.`, life],
        action: confirm,
      };
    case 'secondary':
      return {
        to,
        subject: 'Confirm your secondary email address',
        paragraphs: [`Confirm that this address also belongs to the account ${username}.`, life],
        action: confirm,
      };
    case 'reset':
      return {
        to,
        subject: 'Reset your password',
        paragraphs: [`Someone asked to reset the password of ${username}.`, life],
        action: choose,
      };
    case 'welcome':
      return {
        to,
        subject: 'An account has been created for you',
        paragraphs: [
          `The Canopy account ${username} has been created for this address.`,
          ...(manager
            ? [
                `The organization ${manager} manages it, and can block or delete it at any time. Take it only if you know that organization.`,
              ]
            : []),
          life,
        ],
        action: choose,
      };
  }
}

export function emailInUseNotice(to: string): Mail {
  const paragraphs = [
    'Someone tried to use this address for a Canopy account, but it has one already. Nothing was changed.',
    'If that was you, sign in, or reset your password.',
  ];
  return { to, subject: 'Your address has an account already', paragraphs };
}

export function passwordChangedNotice(to: string, username: string): Mail {
  return {
    to,
    subject: 'Your password was changed',
    paragraphs: [`The password of ${username} was changed, and it was signed out everywhere.`],
  };
}

export function emailChangedNotice(to: string, username: string, email: string): Mail {
  return {
    to,
    subject: 'Your email address was changed',
    paragraphs: [`The address of ${username} is now ${email}.`],
  };
}

/**
 * Builds the mail that warns an Enterprise User that an Owner wants to change their email address.
 * `manager` is the path of that Owner's organization.
 */
export function emailProposedNotice(
  to: string,
  username: string,
  email: string,
  manager = 'that manages it',
): Mail {
  return {
    to,
    subject: 'A new email address was proposed for your account',
    paragraphs: [
      `An Owner of the organization ${manager} wants to change the address of ${username} to ${email}.`,
      'Nothing changes until you enter your password on the page that was linked in a message to that address.',
      'Do so only if nobody else can read that mailbox. Whoever can read it could reset your password, and then act as you in all your organizations.',
    ],
  };
}

export function usernameChangedNotice(to: string, before: string, after: string): Mail {
  return {
    to,
    subject: 'Your username was changed',
    paragraphs: [`An administrator changed your username from ${before} to ${after}.`],
  };
}

/** Builds the mail that tells an account's holder of a change to how the account signs in. */
export function securityNotice(to: string, subject: string, what: string): Mail {
  return {
    to,
    subject,
    paragraphs: [
      what,
      'If you did not expect this, change your password and tell an administrator.',
    ],
  };
}

export function ssoBypassNotice(
  to: string,
  organization: string,
  username: string,
  reason: string,
): Mail {
  return {
    to,
    subject: `An Owner bypassed single sign-on in ${organization}`,
    paragraphs: [
      `${username} has entered the organization ${organization} with a password, and not through its identity provider. That access lasts ${SSO_BYPASS_MINUTES} minutes.`,
      `The reason that they gave: ${reason}`,
    ],
  };
}
