import { Bus } from '@canopy/bus';
import { hasCode, lookUpNames, type AuditEvent, type ResourceRef } from '@canopy/contracts';
import { canSee, accessContextOf } from '@canopy/policy';
import { Injectable } from '@nestjs/common';
import { Locator } from '../../scoping/locator';
import type { LevelScope, RequestScope } from '../../scoping/scope';
import {
  findReferences,
  maskReferences,
  namesOrganization,
  type References,
  type Sight,
} from './references';

type SightOfTree = Pick<Sight, 'seesNode' | 'seesPath'>;

/**
 * An organization's Owners may see every group and project that the organization has ever had,
 * including those that were deleted or transferred.
 */
const WHOLE_TREE: SightOfTree = { seesNode: () => true, seesPath: () => true };

/**
 * Masks the ids and paths in audit entries that refer to something the reader cannot see now. The
 * stored entries are not changed.
 */
@Injectable()
export class Redactor {
  constructor(
    private readonly bus: Bus,
    private readonly locator: Locator,
  ) {}

  async redact(scope: LevelScope, entries: AuditEvent[]): Promise<AuditEvent[]> {
    const seesWholeTree = accessContextOf(scope.actor, scope.facts).implicitOwner;
    const mayNeedMask = ({ data }: AuditEvent): boolean =>
      !seesWholeTree || namesOrganization(data);
    const candidates = entries.filter(mayNeedMask);
    if (candidates.length === 0) return entries;
    const references = findReferences(candidates.map(({ data }) => data));
    const [tree, organizationIds] = await Promise.all([
      seesWholeTree ? WHOLE_TREE : this.sightOfTree(scope, references),
      // The organization header only selects the current organization, so it does not hide other
      // organizations here. A bound token does, because it must not learn about them.
      this.visibleAmong(
        { ...scope, confinedTo: scope.caller?.token.organizationId ?? null },
        'organization',
        [...references.organizationIds],
      ),
    ]);
    const sight: Sight = { ...tree, seesOrganization: (id) => organizationIds.includes(id) };
    return entries.map((entry) =>
      mayNeedMask(entry) ? { ...entry, data: maskReferences(entry.data, sight) } : entry,
    );
  }

  private async sightOfTree(scope: LevelScope, references: References): Promise<SightOfTree> {
    const { nodes } = await this.bus.ask(lookUpNames, scope, { nodeIds: [...references.nodeIds] });
    const visibleIds = new Set(nodes.map(({ id }) => id));
    // The API already shows the whole current path of a visible group or project, so the names of
    // its ancestors are no secret.
    const isInPresentPath = (path: string): boolean =>
      nodes.some(({ fullPath }) => `${fullPath}/`.startsWith(`${path}/`));
    // Any other path may be an old path, so look it up through its redirect.
    const formerPaths = await this.visibleAmong(
      { ...scope, confinedTo: scope.organizationId },
      'namespace',
      [...references.paths].filter((path) => !isInPresentPath(path)),
    );
    return {
      seesNode: (id) => visibleIds.has(id),
      seesPath: (path) => isInPresentPath(path) || formerPaths.includes(path),
    };
  }

  private async visibleAmong<Key extends ResourceRef['key']>(
    scope: RequestScope,
    type: ResourceRef['type'],
    keys: Key[],
  ): Promise<Key[]> {
    const lookups = await Promise.all(
      keys.map((key) =>
        this.locator
          .lookUp(scope, scope.actor?.id ?? null, { type, key })
          .catch((error: unknown) => {
            // The reader does not see an organization whose sign-in requirements they do not meet.
            if (!hasCode(error, 'sso_required', 'two_factor_required')) throw error;
          }),
      ),
    );
    return keys.filter((_, at) => {
      const found = lookups[at]?.found;
      return found && canSee(scope.actor, found.facts);
    });
  }
}
