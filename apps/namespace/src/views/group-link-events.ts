import type { EventSource, GroupLink } from '@canopy/contracts';

/** Returns the fields with which events describe a group link. */
export function linkState(link: GroupLink): GroupLink & EventSource {
  return { ...link, sourceType: 'group', sourceId: link.nodeId, sourcePath: link.fullPath };
}
