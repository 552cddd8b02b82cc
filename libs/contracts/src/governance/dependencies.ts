import { z } from 'zod';
import { call, DEADLINES } from '../call';
import { pageOf, PageRequest } from '../paging';
import { Id } from '../primitives';
import { AtLevel, ProjectRef } from './levels';
import { IncludeArchived, Severity } from './vulnerabilities';

export const License = z.object({
  name: z.string(),
  spdx_identifier: z
    .string()
    .nullable()
    .describe('An SPDX id or expression, or null if the license is free text'),
  url: z.string().nullable(),
});
export type License = z.infer<typeof License>;

export const Dependency = z.object({
  id: Id,
  name: z.string(),
  version: z.string().nullable(),
  purl: z.string().nullable(),
  package_manager: z.string().nullable(),
  dependency_file_path: z.string().nullable(),
  licenses: z.array(License),
  project: ProjectRef,
  vulnerabilities: z
    .array(z.object({ id: Id, name: z.string(), severity: Severity }))
    .describe(
      "The dependency's open, still detected vulnerabilities: at most 100, most severe first",
    ),
});
export type Dependency = z.infer<typeof Dependency>;

export const DependencyFilter = z
  .object({
    name: z.string().max(1_024).describe("A package's whole name"),
    search: z.string().max(1_024).describe("Part of a package's name"),
    version: z.string().max(255),
    package_manager: z.array(z.string().max(255)).max(50),
    license: z.string().max(255).describe('An SPDX id or name, or `unknown`'),
    project_id: z.array(Id).max(1_000),
    vulnerable: z.boolean(),
    include_archived: IncludeArchived,
  })
  .partial();
export type DependencyFilter = z.infer<typeof DependencyFilter>;

/** Lists dependencies with one row for each project and package version, most vulnerable first. */
export const listDependencies = call('governance.dependencies.list', {
  input: AtLevel.extend({ filter: DependencyFilter, page: PageRequest }),
  output: pageOf(Dependency),
  deadlineMs: DEADLINES.step,
});
