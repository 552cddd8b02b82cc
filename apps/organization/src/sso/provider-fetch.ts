import http from 'node:http';
import https from 'node:https';
import type { LookupFunction } from 'node:net';
import { Bus } from '@canopy/bus';
import type { Scope } from '@canopy/contracts';
import { guardedLookup, literalIpAddress, outboundRules, outboundUrlProblem } from '@canopy/host';
import { mayConnectTo, type OutboundRules } from '@canopy/policy';
import { createResolver } from '@canopy/runtime';
import { Injectable } from '@nestjs/common';
import { ProviderError } from '../model/claims';
import { shortened } from '../model/text';

export const PROVIDER_TIMEOUT_MS = 6_000;
export const MAX_PROVIDER_RESPONSE_BYTES = 1024 * 1024;

export interface ProviderRequest {
  readonly method?: string;
  readonly headers?: Record<string, string>;
  readonly body?: string;
}

export type Fetch = (url: string, request?: ProviderRequest) => Promise<Response>;

const NEEDS_TLS = 'is on the public internet, so its URL must begin with https://';

const isPublic = (ip: string): boolean => mayConnectTo(ip, { allowLocal: false, allowed: [] });

/** Keys and secrets travel in these requests, so plain HTTP may reach only an allowed private address. */
function privateOnly(lookup: LookupFunction): LookupFunction {
  return (hostname, options, callback) =>
    lookup(hostname, options, (error, found, family) => {
      const addresses = typeof found === 'string' ? [found] : found.map(({ address }) => address);
      if (!error && addresses.some(isPublic)) callback(new Error(`The host ${NEEDS_TLS}`), []);
      else callback(error, found, family);
    });
}

async function bodyOf(response: http.IncomingMessage): Promise<Buffer<ArrayBuffer>> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > MAX_PROVIDER_RESPONSE_BYTES)
      throw new Error('The answer is larger than 1 MB');
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Sends requests to identity providers, under the same guard as requests to audit destinations. */
@Injectable()
export class ProviderFetch {
  private readonly resolver = createResolver();

  constructor(private readonly bus: Bus) {}

  /** Returns a `fetch` that follows no redirect, and fails with a `ProviderError`. */
  async guarded(scope: Scope): Promise<Fetch> {
    const rules = await outboundRules(this.bus, scope);
    return (url, request) =>
      this.send(url, request ?? {}, rules).catch((error: Error) => {
        const cause =
          error.name === 'AbortError' || error.message === 'aborted'
            ? `It gave no whole answer within ${PROVIDER_TIMEOUT_MS / 1_000} s`
            : error.message;
        throw new ProviderError(
          `Canopy could not read ${shortened(url.replace(/\?.*/s, ''))}. ${cause}`,
        );
      });
  }

  private async send(
    text: string,
    request: ProviderRequest,
    rules: OutboundRules,
  ): Promise<Response> {
    const problem = outboundUrlProblem(text, rules);
    if (problem) throw new Error(`The URL ${problem}`);
    const url = new URL(text);
    const isSecure = url.protocol === 'https:';
    if (!isSecure && isPublic(literalIpAddress(url) ?? ''))
      throw new Error(`The host ${NEEDS_TLS}`);

    const lookup = guardedLookup(this.resolver, rules);
    const options = {
      method: request.method,
      headers: { ...request.headers, 'user-agent': 'Canopy' },
      agent: false,
      lookup: isSecure ? lookup : privateOnly(lookup),
      signal: AbortSignal.timeout(PROVIDER_TIMEOUT_MS),
    };
    const response = await new Promise<http.IncomingMessage>((resolve, reject) => {
      (isSecure ? https : http)
        .request(url, options, resolve)
        .on('error', reject)
        .on('close', () => reject(new Error('It closed the connection without an answer')))
        .end(request.body);
    });
    const body = await bodyOf(response);
    const headers = Object.entries(response.headers).map(([name, value]) => [name, String(value)]);
    return new Response(body.length > 0 ? body : null, {
      status: response.statusCode,
      headers: headers as [string, string][],
    });
  }
}
