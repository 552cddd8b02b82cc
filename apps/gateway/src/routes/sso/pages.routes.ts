import { Bus } from '@canopy/bus';
import {
  beginSso,
  digestOf,
  DomainError,
  finishSso,
  newSecret,
  readSamlMetadata,
  receiveSso,
  ssoPath,
} from '@canopy/contracts';
import { Controller, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { Locator } from '../../scoping/locator';
import { Route } from '../../scoping/route';
import { Scoped, type RequestScope } from '../../scoping/scope';
import { OmittableText } from '../../wire/fields';
import { Params } from '../../wire/parameters';
import { sendPage } from '../../wire/protocols';
import {
  AtConnection,
  browserCookie,
  browserSecret,
  enterFor,
  finishing,
  signedIn,
  WithTicket,
} from './browser';

const PAGE = {
  requires: { instance: 'sign_in' },
  anonymous: true,
  ignoresCredentials: true,
  status: 303,
} as const;

const BeginParams = AtConnection.extend({
  next: OmittableText.describe('The local path to open afterwards. Anything else is ignored'),
  login_hint: OmittableText.describe('An email address to pass on to an OpenID provider'),
  test: z.uuid().optional().describe('The id of a test sign-in'),
});

const Metadata = z.string().meta({ contentMediaType: 'application/samlmetadata+xml' });

/** What SAML and OpenID Connect providers send back. */
const ANSWER_FIELDS = [
  'SAMLResponse',
  'RelayState',
  'code',
  'state',
  'iss',
  'error',
  'error_description',
];

/** A browser reads a backslash as a slash, so `/\host` would leave the site as `//host` does. */
const LOCAL_PATH = /^\/(?!\/)[!-[\]-~]*$/;

const refusal = ({ reason }: { reason: string }): DomainError =>
  new DomainError('sso_refused', reason);

function redirect(reply: FastifyReply, location: string): void {
  reply
    .code(303)
    .headers({ location, 'cache-control': 'no-store', 'referrer-policy': 'no-referrer' })
    .send();
}

/** The addresses that a browser passes through in a sign-in. A failure at any of them is a plain page. */
@Controller()
export class SsoPagesRoutes {
  constructor(
    private readonly bus: Bus,
    private readonly locator: Locator,
  ) {}

  @Route('GET /-/sso/:organization_id/:handle/metadata', {
    summary: "Read Canopy's SAML metadata for one connection",
    ...PAGE,
    status: 200,
    returns: Metadata,
  })
  async metadata(
    @Scoped() scope: RequestScope,
    @Params(AtConnection) params: AtConnection,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<string> {
    const there = await enterFor(this.locator, scope, params);
    const xml = await this.bus.ask(readSamlMetadata, there, {
      handle: params.handle,
      baseUrl: scope.baseUrl,
    });
    reply.type('application/samlmetadata+xml');
    return xml;
  }

  @Route('GET /-/sso/:organization_id/:handle/sign_in', {
    summary: 'Send a browser to an identity provider',
    ...PAGE,
  })
  async begin(
    @Scoped() scope: RequestScope,
    @Params(BeginParams) params: z.infer<typeof BeginParams>,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    // A browser keeps its secret, so that sign-ins in two of its tabs can both finish.
    const secret = browserSecret(scope) ?? newSecret('');
    const result = await this.bus.ask(beginSso, await enterFor(this.locator, scope, params), {
      handle: params.handle,
      baseUrl: scope.baseUrl,
      browserDigest: digestOf(secret),
      next: LOCAL_PATH.exec(params.next ?? '')?.[0] ?? null,
      loginHint: params.login_hint,
      testId: params.test,
    });
    if (result.step === 'refused') throw refusal(result);
    redirect(reply.header('set-cookie', browserCookie(secret, scope)), result.url);
  }

  @Route('GET /-/sso/:organization_id/:handle/callback', {
    summary: "Receive an OpenID provider's answer",
    ...PAGE,
  })
  receiveRedirect(
    @Scoped() scope: RequestScope,
    @Params(AtConnection) params: AtConnection,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.receive(scope, params, reply);
  }

  @Route('POST /-/sso/:organization_id/:handle/callback', {
    summary: "Receive a SAML provider's response",
    ...PAGE,
  })
  async receive(
    @Scoped() scope: RequestScope,
    @Params(AtConnection) params: AtConnection,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const { handle } = params;
    const fields = Object.fromEntries(
      ANSWER_FIELDS.flatMap((name) =>
        typeof scope.fields[name] === 'string' ? [[name, scope.fields[name]]] : [],
      ),
    );
    const there = await enterFor(this.locator, scope, params);
    const result = await this.bus.ask(receiveSso, there, {
      handle,
      baseUrl: scope.baseUrl,
      fields,
    });
    if (result.step === 'refused') throw refusal(result);
    if (result.step === 'tested')
      return sendPage(reply, 200, 'The test sign-in has arrived', [
        'Nobody was signed in. Close this tab, and see the result on the page where the test began.',
      ]);
    // A provider's POST carries no cookies. They are back after a redirect to Canopy's own GET.
    const step = result.step === 'restart' ? 'sign_in' : `finish?ticket=${result.ticket}`;
    redirect(reply, `${scope.baseUrl}${ssoPath(there.organizationId, handle)}/${step}`);
  }

  @Route('GET /-/sso/:organization_id/:handle/finish', {
    summary:
      'Finish a sign-in in the browser that began it, or ask the holder of an account to agree to a link',
    ...PAGE,
  })
  async finish(
    @Scoped() scope: RequestScope,
    @Params(WithTicket) params: WithTicket,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const there = await enterFor(this.locator, scope, params);
    const result = await this.bus.ask(finishSso, there, finishing(there, params));
    if (result.step === 'refused') throw refusal(result);
    const offer = new URLSearchParams({ ...params, organization_id: String(there.organizationId) });
    redirect(
      reply,
      scope.baseUrl +
        (result.step === 'signed_in'
          ? signedIn(there, reply, result)
          : `/-/link_identity?${offer.toString()}`),
    );
  }
}
