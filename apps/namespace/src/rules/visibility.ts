import { invalid, type AccessFacts, type Visibility } from '@canopy/contracts';
import type { Transaction } from '@canopy/database';
import { exceeds, leastVisible, settingValue } from '@canopy/policy';
import * as reservations from '../stores/reservations.store';

/**
 * The highest visibility that a group or project may have inside its container, which is a group, a
 * personal namespace or the organization.
 */
export class VisibilityLimit {
  private constructor(
    private readonly byContainer: Visibility,
    private readonly bySetting: Visibility,
    private readonly container: string,
  ) {}

  /**
   * Reads the visibility limit inside a container. For a node that exists already, pass its access
   * facts as `own`, because the node may have a stricter `max_visibility` than its container.
   */
  static async inside(
    tx: Transaction,
    container: AccessFacts,
    own = container,
  ): Promise<VisibilityLimit> {
    const organization = leastVisible(
      container.organization.visibility,
      ...(await reservations.visibilities(tx)),
    );
    const parent = container.node?.visibility ?? 'public';
    return new VisibilityLimit(
      leastVisible(organization, parent),
      settingValue(own.settings, 'max_visibility'),
      exceeds(parent, organization) || !container.node ? 'organization' : 'parent group',
    );
  }

  lowerToContainer(visibility: Visibility): Visibility {
    return leastVisible(visibility, this.byContainer);
  }

  lower(visibility: Visibility): Visibility {
    return leastVisible(visibility, this.byContainer, this.bySetting);
  }

  assert(visibility: Visibility): Visibility {
    const refusal = (why: string): Error =>
      invalid('visibility_level', `${visibility} is not allowed since ${why}`);
    if (exceeds(visibility, this.byContainer)) {
      throw refusal(`the ${this.container} has a ${this.byContainer} visibility`);
    }
    if (exceeds(visibility, this.bySetting)) throw refusal(`max_visibility is ${this.bySetting}`);
    return visibility;
  }
}
