import { createContext, use } from 'react';
import type { Group, Organization, Project } from '../api/types';
import type { Node } from '../model/node';
import type { Can } from './abilities';

export interface AtNode {
  readonly node: Node;
  /** The group or project exactly as the API returned it. */
  readonly entity: (Group & Pick<Project, 'shared_with_groups'>) | Project;
  readonly organization: Organization;
  readonly can: Can;
  readonly canInOrganization: Can;
  readonly path: { readonly id: number };
}

export const NodeContext = createContext<AtNode | null>(null);

export function useNode(): AtNode {
  return use(NodeContext) as AtNode;
}
