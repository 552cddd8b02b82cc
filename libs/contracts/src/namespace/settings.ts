import { z } from 'zod';
import { call } from '../call';
import { Id, Nothing, Timestamp } from '../primitives';
import { ResourceType } from './access';

export const ResolvedSetting = z.object({
  value: z.unknown(),
  locked: z.boolean(),
  /** The level that the value is inherited from, or null if it is set here or is the default. */
  inheritedFrom: z.object({ type: ResourceType, id: Id }).nullable(),
});
export type ResolvedSetting = z.infer<typeof ResolvedSetting>;

/** Selects a group or project by `nodeId`, or the organization itself if `nodeId` is null. */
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

/** When the organization's sign-in requirements were last turned on, and when the actor joined it. */
export const RequirementTimes = z.object({
  ssoSince: Timestamp.nullable(),
  twoFactorSince: Timestamp.nullable(),
  joinedAt: Timestamp.nullable(),
});
export type RequirementTimes = z.infer<typeof RequirementTimes>;

export const readRequirementTimes = call('namespace.settings.requirement_times', {
  input: Nothing,
  output: RequirementTimes,
});
