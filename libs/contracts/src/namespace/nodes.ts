import { z } from 'zod';
import { call, DEADLINES } from '../call';
import { Person } from '../identity/accounts';
import {
  Attributes,
  Avatar,
  AvatarChange,
  Day,
  Id,
  Nothing,
  Timestamp,
  Visibility,
} from '../primitives';
import { NodeKind } from './access';

/** A node is anything in an organization's tree: a group, a project or a personal namespace. */
export const NodeSummary = z.object({
  id: Id,
  kind: NodeKind,
  parentId: Id.nullable(),
  name: z.string(),
  path: z.string(),
  fullName: z.string(),
  fullPath: z.string(),
  avatar: z.string().nullable(),
});
export type NodeSummary = z.infer<typeof NodeSummary>;

export const Share = z.object({
  id: Id,
  nodeId: Id,
  groupId: Id,
  groupName: z.string(),
  groupFullPath: z.string(),
  accessLevel: z.int(),
  expiresAt: Day.nullable(),
});
export type Share = z.infer<typeof Share>;

/** A group, project or personal namespace, as one caller sees it. */
export const NodeView = NodeSummary.extend({
  organizationId: Id,
  description: z.string().nullable(),
  visibility: Visibility,
  /** Whether the node or any of its ancestors is archived. */
  archived: z.boolean(),
  /** When the node was marked for deletion. Only a project takes the time from a group above it. */
  markedForDeletionAt: Timestamp.nullable(),
  creatorId: Id.nullable(),
  createdAt: Timestamp,
  updatedAt: Timestamp,
  topics: z.array(z.string()),
  features: Attributes,
  attributes: Attributes,
  /** The effective cascading settings at this node. One that is missing has its default value. */
  settings: Attributes,
  parent: NodeSummary.nullable(),
  /** The person whose personal namespace contains this project, or null if there is none. */
  holder: Person.nullable(),
  /** The node's shares, limited to those whose invited group the caller can see. */
  shares: z.array(Share),
  viewer: z.object({
    accessLevel: z.int(),
    directLevel: z.int().nullable(),
    /** The highest access level that the caller has through a group above, or through a share. */
    inheritedLevel: z.int().nullable(),
    readsCode: z.boolean(),
  }),
});
export type NodeView = z.infer<typeof NodeView>;

export const OneNode = z.object({ nodeId: Id });

const NodeFields = z
  .object({
    name: z.string(),
    path: z.string(),
    description: z.string().nullable(),
    visibility: Visibility,
    avatar: AvatarChange,
    topics: z.array(z.string()),
    features: Attributes,
    attributes: Attributes,
    /** The values of cascading settings to store at this node, by key. */
    settings: Attributes,
  })
  .partial();
export type NodeFields = z.infer<typeof NodeFields>;

export const createGroup = call('namespace.groups.create', {
  input: NodeFields.required({ name: true, path: true }).extend({ parentId: Id.nullable() }),
  output: NodeView,
});

export const createProject = call('namespace.projects.create', {
  /** If `parentId` is null, the project is created in the actor's personal namespace. */
  input: NodeFields.extend({ parentId: Id.nullable() }),
  output: NodeView,
});

export const readNode = call('namespace.nodes.read', { input: OneNode, output: NodeView });

export const readNodeAvatar = call('namespace.nodes.avatar', { input: OneNode, output: Avatar });

/** Summarizes nodes without a permission check, so the caller must already have made one. */
export const summarizeNodes = call('namespace.nodes.summarize', {
  input: z.array(Id),
  output: z.array(NodeSummary),
});

export const updateNode = call('namespace.nodes.update', {
  input: OneNode.extend({ changes: NodeFields }),
  output: NodeView,
  deadlineMs: DEADLINES.long,
});

export const moveNode = call('namespace.nodes.move', {
  /** With no `parentId`, a group becomes top-level. */
  input: OneNode.extend({ parentId: Id.nullable() }),
  output: NodeView,
  deadlineMs: DEADLINES.long,
});

export const setArchived = call('namespace.nodes.set_archived', {
  input: OneNode.extend({ archived: z.boolean() }),
  output: NodeView,
});

export const scheduleDeletion = call('namespace.nodes.schedule_deletion', {
  input: OneNode,
  output: Nothing,
  deadlineMs: DEADLINES.long,
});

export const restoreNode = call('namespace.nodes.restore', {
  input: OneNode,
  output: NodeView,
  deadlineMs: DEADLINES.long,
});

export const purgeNode = call('namespace.nodes.purge', {
  input: OneNode.extend({ fullPath: z.string() }),
  output: Nothing,
  deadlineMs: DEADLINES.long,
});

/** Returns those of the given paths that the node's children already use, in lower case. */
export const findTakenChildPaths = call('namespace.nodes.find_taken_paths', {
  input: OneNode.extend({ paths: z.array(z.string()) }),
  output: z.array(z.string()),
});
