import { CloudEvent, EVENT_CATALOGUE, EVENT_STREAM, EventData, eventType } from '@canopy/contracts';
import { z } from 'zod';
import { version } from '../../../../package.json';
import { Schemas } from './schemas';

const Envelope = CloudEvent.omit({ type: true, data: true }).meta({ id: 'Envelope' });
const Circumstances = EventData.omit({ before: true, after: true }).meta({ id: 'Circumstances' });

const ORGANIZATION = {
  description: "The organization's id, or `instance` for an event that belongs to no organization",
};

/**
 * Removes every `additionalProperties: false` from a document. Later releases may add fields to
 * events, so no published schema may forbid unknown fields.
 */
function open<T>(document: T): T {
  return JSON.parse(
    JSON.stringify(document, (key, value: unknown) =>
      key === 'additionalProperties' && value === false ? undefined : value,
    ),
  ) as T;
}

const ref = (path: string): { $ref: string } => ({ $ref: `#/${path}` });
const object = (properties: object): object => ({
  type: 'object',
  properties,
  required: Object.keys(properties),
});

/**
 * Builds the AsyncAPI 3.0 document from the catalogue of events, which is the same catalogue that
 * the services use to emit events.
 */
export function asyncApiDocument(): object {
  const schemas = new Schemas();
  const [envelope, circumstances] = [Envelope, Circumstances].map((schema: z.ZodType) =>
    schemas.convert(schema),
  );
  const channels: Record<string, object> = {};
  const operations: Record<string, object> = {};
  const messages: Record<string, object> = {};

  for (const { entity, verbs, state } of EVENT_CATALOGUE) {
    schemas.components[`${entity}_state`] = schemas.convert(state);
    const side = { anyOf: [ref(`components/schemas/${entity}_state`), { type: 'null' }] };
    const data = { allOf: [circumstances, object({ before: side, after: side })] };

    for (const [verb, summary] of Object.entries(verbs)) {
      const name = `${entity}.${verb}`;
      const type = eventType(name);
      const payload = {
        allOf: [envelope, object({ type: { type: 'string', const: type }, data })],
      };
      messages[name] = {
        name: type,
        summary,
        contentType: 'application/cloudevents+json',
        payload,
      };
      channels[name] = {
        address: `canopy.events.{organization}.${name}`,
        parameters: { organization: ORGANIZATION },
        messages: { event: ref(`components/messages/${name}`) },
      };
      operations[name] = { action: 'send', channel: ref(`channels/${name}`) };
    }
  }

  const description = `CloudEvents 1.0 in each cell's JetStream stream ${EVENT_STREAM}, delivered at least once.`;
  const components = { messages, schemas: schemas.components };
  return open({
    asyncapi: '3.0.0',
    info: { title: 'Canopy events', version, description },
    channels,
    operations,
    components,
  });
}
