import type { InstanceSettings } from '@canopy/contracts';
import { json, LOCKS, type Queries, sql, takeLock } from '@canopy/database';

const DEFAULTS: InstanceSettings = {
  can_create_organization: true,
  signup_enabled: false,
  require_organization_on_signup: false,
  can_create_group: true,
  default_projects_limit: 100_000,
  allow_local_requests_from_web_hooks_and_services: false,
  outbound_local_requests_whitelist: [],
  deletion_adjourned_period: 30,
  organization_pages_audience: 'everyone',
  organization_pages_user_ids: [],
  organization_banner_enabled: false,
};

export async function read(tx: Queries): Promise<InstanceSettings> {
  const stored = await tx.value<Partial<InstanceSettings> | null>(
    sql`select jsonb_object_agg(key, value) from instance_settings`,
  );
  return { ...DEFAULTS, ...stored };
}

export async function lock(tx: Queries): Promise<void> {
  await takeLock(tx, LOCKS.instance);
}

export async function write(tx: Queries, changes: Partial<InstanceSettings>): Promise<void> {
  await tx.run(sql`
    insert into instance_settings select * from jsonb_each(${json(changes)})
    on conflict (key) do update set value = excluded.value`);
}
