import { CROSSING, NOW, tenantTable, type Migration } from '@canopy/database';

const OF_REPORT = 'foreign key (organization_id, report_id) references reports on delete cascade';

/** A severity is its position in `SEVERITIES`. The branch '' is whichever is the default. */
export const reports: Migration = {
  name: '002-reports',
  up: ({ id }) => `
    -- An upload takes the place of the one before from the same "source": format, scanner and category.
    ${tenantTable(
      'reports',
      `id ${id},
       node_id bigint not null,
       branch text not null,
       source text not null,
       format text not null,
       scanner jsonb not null,
       category text not null,
       report_types text[] not null,
       sha text,
       digest text not null,
       findings int not null,
       components int not null,
       uploaded_at ${NOW},
       primary key (organization_id, id),
       unique (organization_id, node_id, branch, source)`,
    )}

    -- "detected_by" is the reports that have it now. "described_by" is the one whose words it shows.
    ${tenantTable(
      'vulnerabilities',
      `id ${id},
       node_id bigint not null,
       uuid uuid not null,
       report_type text not null,
       severity smallint not null,
       title text not null,
       scanner text not null,
       details jsonb not null,
       identifiers text[] not null,
       search text not null,
       package_key text,
       package_versions text[] not null,
       false_positive boolean not null,
       fix_available boolean not null,
       digest text not null,
       described_by bigint not null,
       detected_by bigint[] not null,
       detected boolean not null generated always as (detected_by <> '{}') stored,
       state text not null default 'detected',
       triaged_at timestamptz(3),
       triaged_by bigint,
       dismissal_reason text,
       comment text,
       created_at ${NOW},
       updated_at ${NOW},
       primary key (id, organization_id),
       unique (organization_id, node_id, uuid)`,
    )}
    create index on vulnerabilities (organization_id, severity, id) include (node_id, state, report_type, scanner, detected);
    create index on vulnerabilities (organization_id, node_id, severity, id);
    create index on vulnerabilities (organization_id, node_id, package_key) where package_key is not null;
    create index on vulnerabilities (triaged_by) where triaged_by is not null;

    -- Totals, so that a summary does not read the vulnerabilities themselves.
    ${tenantTable(
      'vulnerability_counts',
      `node_id bigint not null,
       severity smallint not null,
       state text not null,
       report_type text not null,
       scanner text not null,
       detected boolean not null,
       count int not null,
       primary key (organization_id, node_id, severity, state, report_type, scanner, detected)`,
    )}

    -- By how much each day changed the number that are open and still detected.
    ${tenantTable(
      'vulnerability_history',
      `node_id bigint not null,
       day date not null default current_date,
       severity smallint not null,
       change int not null,
       primary key (organization_id, node_id, day, severity)`,
    )}
    create index on vulnerability_history (organization_id, day);

    -- Of other branches, only what merge request decisions need.
    ${tenantTable(
      'branch_findings',
      `node_id bigint not null,
       report_id bigint not null,
       uuid uuid not null,
       report_type text not null,
       severity smallint not null,
       title text not null,
       false_positive boolean not null,
       fix_available boolean not null,
       primary key (organization_id, report_id, uuid),
       ${OF_REPORT}`,
    )}
    create index on branch_findings (organization_id, node_id);

    -- "listed" ones are the default branch's. "severity" is that of the worst open vulnerability, or -1.
    ${tenantTable(
      'components',
      `id ${id},
       node_id bigint not null,
       report_id bigint not null,
       listed boolean not null,
       name text not null,
       version text,
       purl text,
       package_key text not null,
       package_manager text,
       path text,
       licenses jsonb not null,
       license_keys text[] not null,
       severity smallint not null default -1,
       primary key (organization_id, id),
       ${OF_REPORT}`,
    )}
    create index on components (organization_id, report_id);
    create index on components (organization_id, node_id);
    create index on components (organization_id, package_key) where listed;
    create index on components (organization_id, (-severity), id) where listed;

    -- During a transfer two organizations have it, for the same project.
    create function locate_vulnerability(wanted bigint) returns bigint language sql stable ${CROSSING} as $$
      select node_id from vulnerabilities where id = wanted limit 1
    $$;

    create function organizations_authored_in(author_id bigint) returns setof bigint
    language sql stable ${CROSSING} as $$
      select organization_id from vulnerabilities where triaged_by = author_id
      union select organization_id from agents where created_by = author_id
    $$;
    select guard_tables();`,
};
