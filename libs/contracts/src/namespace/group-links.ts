import { z } from 'zod';
import { call, DEADLINES } from '../call';
import { pageOf, PageRequest } from '../paging';
import { Id, Nothing } from '../primitives';

export const MAX_DIRECTORY_GROUP_NAME = 255;

/** Gives a role in a group to everyone who is in the directory group with this name. */
export const GroupLink = z.object({
  id: Id,
  nodeId: Id,
  fullPath: z.string(),
  name: z.string(),
  accessLevel: z.int(),
});
export type GroupLink = z.infer<typeof GroupLink>;

/** Lists one group's links, or with a null `nodeId` all of the organization's. */
export const listGroupLinks = call('namespace.group_links.list', {
  input: z.object({
    nodeId: Id.nullable(),
    names: z.array(z.string()).optional(),
    page: PageRequest,
  }),
  output: pageOf(GroupLink),
});

export const createGroupLink = call('namespace.group_links.create', {
  input: z.object({ nodeId: Id, name: z.string(), accessLevel: z.int() }),
  output: GroupLink,
  deadlineMs: DEADLINES.long,
});

export const removeGroupLink = call('namespace.group_links.remove', {
  input: z.object({ nodeId: Id, name: z.string() }),
  output: Nothing,
  deadlineMs: DEADLINES.long,
});

/** The names of the directory groups that a person is in. The highest version wins. */
export const DirectoryGroups = z.object({
  userId: Id,
  names: z.array(z.string()),
  version: z.int(),
  /** The person's count of departures when the names were read. */
  departures: z.int(),
});
export type DirectoryGroups = z.infer<typeof DirectoryGroups>;

/**
 * Stores people's directory groups, and gives and takes the roles that group links derive from
 * them. Returns the usernames of those who got no role because no seat was free.
 */
export const copyDirectoryGroups = call('namespace.copies.directory_groups', {
  input: z.array(DirectoryGroups),
  output: z.array(z.string()),
  deadlineMs: DEADLINES.long,
});
