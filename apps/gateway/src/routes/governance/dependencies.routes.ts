import type { Readable } from 'node:stream';
import { Bus } from '@canopy/bus';
import { Dependency, DependencyFilter, listDependencies } from '@canopy/contracts';
import { Controller, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { Route } from '../../scoping/route';
import { Scoped, type LevelScope } from '../../scoping/scope';
import { CsvFile, download, streamCsv, type Columns } from '../../wire/csv';
import { withoutBlanks } from '../../wire/fields';
import { byKeysetOrOffset, KeysetParams, Listing } from '../../wire/paging';
import { Params } from '../../wire/parameters';
import { READS_FINDINGS as requires } from './levels';
import { vulnerabilityUrl } from './vulnerabilities.entities';

const ListParams = KeysetParams.extend(DependencyFilter.shape);

const DependencyEntity = Dependency.extend({
  vulnerabilities: z.array(Dependency.shape.vulnerabilities.element.extend({ url: z.string() })),
}).meta({ id: 'Dependency' });
type DependencyEntity = z.infer<typeof DependencyEntity>;

const COLUMNS: Columns<Dependency> = {
  Name: ({ name }) => name,
  Version: ({ version }) => version,
  Packager: (row) => row.package_manager,
  Location: (row) => row.dependency_file_path,
  Licenses: ({ licenses }) =>
    licenses.map(({ name, spdx_identifier: id }) => id ?? name).join(', '),
  Project: ({ project }) => project.path_with_namespace,
  'Vulnerabilities Detected': ({ vulnerabilities }) => vulnerabilities.length,
  'Package URL': ({ purl }) => purl,
};

@Controller()
export class DependenciesRoutes {
  constructor(private readonly bus: Bus) {}

  @Route('GET :node/dependencies', {
    summary: 'List which project uses which package at which version, the most vulnerable first',
    requires,
    returns: [DependencyEntity],
  })
  async list(
    @Scoped() scope: LevelScope,
    @Params(ListParams) params: z.infer<typeof ListParams>,
  ): Promise<Listing<DependencyEntity>> {
    const page = byKeysetOrOffset(params);
    const found = await this.bus.ask(listDependencies, scope, {
      nodeId: scope.nodeId,
      filter: withoutBlanks(params),
      page,
    });
    return Listing.of(page, found, ({ vulnerabilities, ...dependency }) => ({
      ...dependency,
      vulnerabilities: vulnerabilities.map((each) => ({
        ...each,
        url: vulnerabilityUrl(scope, { ...dependency, id: each.id }),
      })),
    }));
  }

  @Route('GET :node/dependencies/export', {
    summary: 'Download the dependencies that match, as CSV',
    requires,
    returns: CsvFile,
  })
  async export(
    @Scoped() scope: LevelScope,
    @Params(DependencyFilter) filter: DependencyFilter,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Readable> {
    const wanted = { nodeId: scope.nodeId, filter: withoutBlanks(filter) };
    const csv = await streamCsv(COLUMNS, (cursor) =>
      this.bus.ask(listDependencies, scope, { ...wanted, page: { size: 200, cursor } }),
    );
    return download(reply, 'dependencies', csv);
  }
}
