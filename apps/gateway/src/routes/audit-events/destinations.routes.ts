import { Bus } from '@canopy/bus';
import {
  createDestination,
  Id,
  listDestinations,
  notFound,
  removeDestination,
  Timestamp,
  updateDestination,
  type Destination,
  type Input,
} from '@canopy/contracts';
import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { Route } from '../../scoping/route';
import { Scoped, type LevelScope } from '../../scoping/scope';
import { omittable } from '../../wire/coerce';
import { Flag, OmittableText, Text } from '../../wire/fields';
import { byOffset, FIRST_ROW, Listing, PageParams } from '../../wire/paging';
import { Params } from '../../wire/parameters';

export const MAX_HEADERS = 20;

const requires = { organization: 'admin_audit_destination' } as const;

const Header = z.object({
  key: z.string().max(255),
  value: z.string().max(2_000),
  active: z.boolean().default(true),
});

const Settings = z.object({
  destination_url: omittable(z.string().max(2_000)),
  name: omittable(z.string().max(72)),
  active: Flag.describe('While this is false, delivery is paused and new entries wait'),
  headers: z.array(Header).max(MAX_HEADERS).optional(),
  event_type_filters: z
    .array(Text)
    .max(200)
    .optional()
    .describe('The event types to send. By default, every type is sent'),
  namespace_filter: Text.nullable()
    .optional()
    .describe(
      'The full path of a group or project. Only its entries, and those of everything below it, are sent',
    ),
});
const CreateParams = Settings.extend({
  destination_url: Settings.shape.destination_url.unwrap(),
  verification_token: OmittableText,
});
const OneParams = z.object({ destination_id: Id });
type OneParams = z.infer<typeof OneParams>;
const UpdateParams = Settings.extend(OneParams.shape);

const DestinationEntity = z
  .object({
    id: Id,
    name: z.string(),
    destination_url: z.string(),
    active: z.boolean(),
    headers: z
      .array(z.object({ key: z.string(), active: z.boolean() }))
      .describe('The custom HTTP headers. Their values are never shown'),
    event_type_filters: z.array(z.string()),
    namespace_filter: z.string().nullable(),
    verification_token: z
      .string()
      .optional()
      .describe('The verification token is shown only once, when the destination is created'),
    signing_secret: z
      .string()
      .optional()
      .describe('The signing secret is shown only once, when the destination is created'),
    created_at: Timestamp,
    delivery: z.object({
      state: z.enum(['up_to_date', 'delivering', 'failing', 'paused']),
      pending: z.int(),
      failures: z.int().describe('The number of consecutive failed deliveries'),
      last_error: z.string().nullable(),
      last_delivered_at: Timestamp.nullable(),
      next_attempt_at: Timestamp.nullable(),
    }),
  })
  .meta({ id: 'AuditDestination' });
type DestinationEntity = z.infer<typeof DestinationEntity>;

function stateOf({
  active,
  failures,
  pending,
}: Destination): DestinationEntity['delivery']['state'] {
  if (!active) return 'paused';
  if (pending === 0) return 'up_to_date';
  return failures > 0 ? 'failing' : 'delivering';
}

function destinationEntity(destination: Destination): DestinationEntity {
  const { id, name, active, pending, failures } = destination;
  return {
    ...{ id, name, active },
    destination_url: destination.url,
    headers: destination.headers.map((header) => ({ key: header.key, active: header.active })),
    event_type_filters: destination.eventTypes,
    namespace_filter: destination.namespacePath,
    created_at: destination.createdAt,
    delivery: {
      ...{ state: stateOf(destination), pending, failures },
      last_error: destination.lastError,
      last_delivered_at: destination.lastDeliveredAt,
      next_attempt_at: active ? destination.dueAt : null,
    },
  };
}

function settingsOf(params: z.infer<typeof Settings>): Omit<Input<typeof updateDestination>, 'id'> {
  const {
    name,
    active,
    headers,
    destination_url: url,
    event_type_filters: eventTypes,
    namespace_filter: path,
  } = params;
  return { name, active, headers, url, eventTypes, namespacePath: path === '' ? null : path };
}

@Controller()
export class DestinationsRoutes {
  constructor(private readonly bus: Bus) {}

  @Route('POST organizations/:id/audit_destinations', {
    summary: 'Stream the audit log to a URL from now on',
    requires,
    returns: DestinationEntity,
  })
  async create(
    @Scoped() scope: LevelScope,
    @Params(CreateParams) params: z.infer<typeof CreateParams>,
  ): Promise<DestinationEntity> {
    const input = {
      ...settingsOf(params),
      url: params.destination_url,
      verificationToken: params.verification_token,
    };
    const created = await this.bus.ask(createDestination, scope, input);
    return {
      ...destinationEntity(created),
      verification_token: created.verificationToken,
      signing_secret: created.signingSecret,
    };
  }

  @Route('GET organizations/:id/audit_destinations', {
    summary: 'List audit destinations, with their delivery state',
    requires,
    returns: [DestinationEntity],
  })
  async list(
    @Scoped() scope: LevelScope,
    @Params(PageParams) params: PageParams,
  ): Promise<Listing<DestinationEntity>> {
    const page = byOffset(params);
    return Listing.of(
      page,
      await this.bus.ask(listDestinations, scope, { page }),
      destinationEntity,
    );
  }

  @Route('GET organizations/:id/audit_destinations/:destination_id', {
    summary: 'Read an audit destination',
    requires,
    returns: DestinationEntity,
  })
  async read(
    @Scoped() scope: LevelScope,
    @Params(OneParams) { destination_id: id }: OneParams,
  ): Promise<DestinationEntity> {
    const { items } = await this.bus.ask(listDestinations, scope, { id, page: FIRST_ROW });
    if (!items[0]) throw notFound('Destination');
    return destinationEntity(items[0]);
  }

  @Route('PUT organizations/:id/audit_destinations/:destination_id', {
    summary: 'Change an audit destination, and retry delivery at once',
    requires,
    returns: DestinationEntity,
  })
  async update(
    @Scoped() scope: LevelScope,
    @Params(UpdateParams) params: z.infer<typeof UpdateParams>,
  ): Promise<DestinationEntity> {
    return destinationEntity(
      await this.bus.ask(updateDestination, scope, {
        ...settingsOf(params),
        id: params.destination_id,
      }),
    );
  }

  @Route('DELETE organizations/:id/audit_destinations/:destination_id', {
    summary: 'Remove an audit destination',
    requires,
  })
  async remove(
    @Scoped() scope: LevelScope,
    @Params(OneParams) { destination_id: id }: OneParams,
  ): Promise<void> {
    await this.bus.ask(removeDestination, scope, { id });
  }
}
