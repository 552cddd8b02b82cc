import { z } from 'zod';
import { call } from '../call';
import { Id } from '../primitives';
import { ResourceType } from './access';

export const ResolvedSetting = z.object({
  value: z.unknown(),
  locked: z.boolean(),
  /** Null where the value is the node's own, or the built-in default. */
  inheritedFrom: z.object({ type: ResourceType, id: Id }).nullable(),
});
export type ResolvedSetting = z.infer<typeof ResolvedSetting>;

/** No `nodeId` means the organization itself. */
const Level = z.object({ nodeId: Id.nullable() });

export const readSettings = call('namespace.settings.read', {
  input: Level,
  output: z.record(z.string(), ResolvedSetting),
});

export const writeSetting = call('namespace.settings.write', {
  input: Level.extend({
    key: z.string(),
    value: z.unknown().optional(),
    locked: z.boolean().optional(),
  }),
  output: ResolvedSetting,
});

export const clearSetting = call('namespace.settings.clear', {
  input: Level.extend({ key: z.string() }),
  output: ResolvedSetting,
});
