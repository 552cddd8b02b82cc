import { ERRORS } from '@canopy/contracts';
import type { Type } from '@nestjs/common';
import { z } from 'zod';
import { version } from '../../../../package.json';
import { scopesFor } from '../authentication/token-scopes';
import { declarationOf, type RouteDeclaration } from '../scoping/route';
import { parametersOf } from '../wire/parameters';
import { Schemas } from './schemas';

const schemas = new Schemas();

const FILE_TYPES = {
  buffer: 'text/csv',
  text: 'application/yaml',
  stream: 'application/octet-stream',
};

function inputOf(
  { method, takesFile }: RouteDeclaration,
  path: string,
  params: z.ZodObject | undefined,
): object {
  const { properties = {}, required = [] } = params ? schemas.convert(params, 'input') : {};
  const inPath = [...path.matchAll(/:(\w+)/g)].map(([, name = '']) => name);
  const others = Object.entries(properties).filter(([name]) => !inPath.includes(name));

  const parameters = [
    ...inPath.map((name) => ({
      name,
      in: 'path',
      required: true,
      schema: properties[name] ?? { type: ['string', 'integer'] },
    })),
    { $ref: '#/components/parameters/Organization' },
    { $ref: '#/components/parameters/Sudo' },
  ];
  const query = others.map(([name, schema]) => ({
    name,
    in: 'query',
    required: required.includes(name),
    schema,
  }));
  // A password must not travel in a URL, so a DELETE that takes one has a body.
  if (method === 'GET' || (method === 'DELETE' && !('password' in properties)))
    return { parameters: [...query, ...parameters] };
  if (others.length === 0) return { parameters };

  const schema = {
    type: 'object',
    properties: Object.fromEntries(others),
    required: required.filter((name) => !inPath.includes(name)),
  };
  const types = [
    'application/json',
    'application/x-www-form-urlencoded',
    ...('avatar' in properties ? ['multipart/form-data'] : []),
  ];
  if (takesFile) {
    const content = {
      ...(takesFile === 'text' && { 'application/json': { schema } }),
      'multipart/form-data': { schema },
      [FILE_TYPES[takesFile]]: { schema: { type: 'string' } },
    };
    return {
      parameters: [
        ...query.filter(({ name }) => name !== 'file' && name !== 'content'),
        ...parameters,
      ],
      requestBody: { content },
    };
  }
  return {
    parameters,
    requestBody: { content: Object.fromEntries(types.map((type) => [type, { schema }])) },
  };
}

function successOf({ returns }: RouteDeclaration): object {
  if (!returns) return { description: 'Done' };
  const paged = Array.isArray(returns);
  const schema = schemas.convert(paged ? z.array(returns[0]) : returns, 'output');
  return {
    description: paged ? 'One page. The `Link` header leads to the next' : 'Success',
    content: { [schema.contentMediaType ?? 'application/json']: { schema } },
  };
}

function operationOf(
  route: RouteDeclaration,
  path: string,
  params: z.ZodObject | undefined,
): object {
  const type = route.paths.get(path);
  const abilities = Object.entries(route.requires)
    .filter(([on]) => !type || on === 'instance' || on === (type === 'namespace' ? 'group' : type))
    .map(([, ability]) => ability);
  const words = path.replace(/^\/api\/v4/, '').match(/[a-z\d]+/gi) ?? [];
  const scopes = scopesFor(route);

  return {
    operationId: [route.method.toLowerCase(), ...words].join('_'),
    summary: route.summary,
    description: `Needs the ability \`${abilities.join('` or `')}\`. Token scopes: ${scopes?.join(', ') ?? 'any'}.`,
    tags: [
      path.startsWith('/api/v4') ? words[0] : (/\/(scim|sso)\//.exec(path)?.[1] ?? 'decisions'),
    ],
    'x-ability': abilities.join(' '),
    security: [{ token: [] }, { bearer: [] }, ...(route.anonymous ? [{}] : [])],
    ...inputOf(route, path, params),
    responses: {
      [route.status]: successOf(route),
      default: { $ref: '#/components/responses/Refusal' },
    },
  };
}

const COMPONENTS = {
  securitySchemes: {
    token: { type: 'apiKey', in: 'header', name: 'PRIVATE-TOKEN' },
    bearer: { type: 'http', scheme: 'bearer' },
  },
  parameters: {
    Organization: {
      name: 'X-GitLab-Organization-ID',
      in: 'header',
      description:
        'The id or path of the current organization. Resources outside that organization are reported as not found',
      schema: { type: 'string' },
    },
    Sudo: {
      name: 'Sudo',
      in: 'header',
      description: 'For administrators: the id or username of the account to act as',
      schema: { type: 'string' },
    },
  },
  responses: {
    Refusal: {
      description: 'The request was refused. The field `message` or `error` gives the reason',
      headers: { 'X-Error-Code': { schema: { enum: Object.keys(ERRORS) } } },
      content: {
        'application/json': {
          schema: { type: 'object', properties: { message: {}, error: { type: 'string' } } },
        },
      },
    },
  },
};

/**
 * Builds the OpenAPI document from the route declarations that the guard enforces and from the
 * schemas that validate the parameters, so that the document cannot drift from the code.
 */
export function openApiDocument(controllers: Type[], baseUrl: string): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const controller of controllers) {
    const prototype = controller.prototype as Record<string, object>;
    for (const key of Object.getOwnPropertyNames(prototype)) {
      const route = declarationOf(prototype[key] ?? {});
      if (!route) continue;
      for (const path of route.paths.keys()) {
        const operations = (paths[path.replace(/:(\w+)/g, '{$1}')] ??= {});
        operations[route.method.toLowerCase()] = operationOf(
          route,
          path,
          parametersOf(prototype, key),
        );
      }
    }
  }
  return {
    openapi: '3.1.0',
    info: { title: 'Canopy', version },
    servers: [{ url: baseUrl }],
    paths,
    components: { ...COMPONENTS, schemas: schemas.components },
  };
}
