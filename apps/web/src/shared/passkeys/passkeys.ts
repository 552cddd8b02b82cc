import {
  startAuthentication,
  startRegistration,
  type PublicKeyCredentialCreationOptionsJSON,
  type PublicKeyCredentialRequestOptionsJSON,
} from '@simplewebauthn/browser';
import { FieldProblem } from '../../api/problems';

type Json = Record<string, unknown>;

/** Runs the browser's passkey dialog, and turns its errors into sentences. */
async function askBrowser(host: string | undefined, ask: () => Promise<object>): Promise<Json> {
  if (host !== location.hostname)
    throw new FieldProblem('', `Passkeys work only at ${host}. Open Canopy under that host name.`);
  try {
    return { ...(await ask()) };
  } catch (error) {
    const isKnown = (error as Error).name === 'InvalidStateError';
    throw new FieldProblem(
      '',
      isKnown
        ? 'This device has a passkey for your account already.'
        : 'The browser did not provide a passkey.',
    );
  }
}

export function createPasskey(options: Json): Promise<Json> {
  const optionsJSON = options as unknown as PublicKeyCredentialCreationOptionsJSON;
  return askBrowser(optionsJSON.rp.id, () => startRegistration({ optionsJSON }));
}

export function answerWithPasskey(options: Json): Promise<Json> {
  const optionsJSON = options as unknown as PublicKeyCredentialRequestOptionsJSON;
  return askBrowser(optionsJSON.rpId, () => startAuthentication({ optionsJSON }));
}
