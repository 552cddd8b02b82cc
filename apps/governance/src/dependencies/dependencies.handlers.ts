import { Handles } from '@canopy/bus';
import { listDependencies, type Answer, type Input, type Scope } from '@canopy/contracts';
import { Controller } from '@nestjs/common';
import { Levels } from '../access/levels';
import { severityAt } from '../model/severities';
import * as dependencies from '../stores/dependencies.store';

@Controller()
export class DependenciesHandlers {
  constructor(private readonly levels: Levels) {}

  @Handles(listDependencies)
  async list(
    scope: Scope,
    { nodeId, filter, page }: Input<typeof listDependencies>,
  ): Answer<typeof listDependencies> {
    const { found, linked } = await this.levels.rollUp(
      scope,
      { nodeId, filter },
      async (tx, readable) => {
        const found = await dependencies.list(tx, readable, filter, page);
        return {
          found,
          linked: await dependencies.vulnerabilitiesOf(
            tx,
            found.items.map(({ id }) => id),
          ),
        };
      },
    );
    const items = (await this.levels.withProjects(scope, found.items)).map((component) => ({
      ...component,
      package_manager: component.packageManager,
      dependency_file_path: component.path,
      vulnerabilities: linked
        .filter(({ componentId }) => componentId === component.id)
        .map((each) => ({ ...each, severity: severityAt(each.severity) })),
    }));
    return { ...found, items };
  }
}
