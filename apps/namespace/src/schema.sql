/*
 * The namespace database as all its migrations leave it. This file is for reading, and is never run.
 *
 * `npm run generate` rewrites the SQL, and keeps the comment above each object.
 * To change a function or a view, edit it here and run `npm run migration -- namespace NAME`.
 *
 * owner_role runs the migrations. service_role, which the service connects as, may use every
 * table and function unless a REVOKE says otherwise.
 */

-- Pending requests to join a group or project.
CREATE TABLE access_requests (
  organization_id bigint NOT NULL DEFAULT current_organization(),
  node_id bigint NOT NULL,
  user_id bigint NOT NULL,
  requested_at timestamp(3) with time zone NOT NULL DEFAULT now(),
  PRIMARY KEY (organization_id, node_id, user_id),
  FOREIGN KEY (organization_id, node_id) REFERENCES nodes(organization_id, id) ON DELETE CASCADE,
  FOREIGN KEY (organization_id, user_id) REFERENCES people(organization_id, id) ON DELETE CASCADE
);
CREATE INDEX access_requests_organization_id_user_id_idx ON access_requests USING btree (organization_id, user_id);
ALTER TABLE access_requests ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
CREATE POLICY crossings ON access_requests TO owner_role USING (true);
CREATE POLICY isolation ON access_requests USING (organization_id = current_organization());
CREATE TRIGGER guard_writes BEFORE INSERT OR DELETE OR UPDATE ON access_requests FOR EACH STATEMENT EXECUTE FUNCTION guard_writes();
CREATE TRIGGER record_change AFTER INSERT OR DELETE OR UPDATE ON access_requests FOR EACH ROW WHEN (current_setting('canopy.watched'::text, true) = 'on'::text) EXECUTE FUNCTION record_change();
CREATE TRIGGER refuse_if_held AFTER INSERT OR DELETE OR UPDATE ON access_requests FOR EACH ROW WHEN (current_setting('canopy.holding'::text, true) = 'on'::text) EXECUTE FUNCTION refuse_if_held('node_id');

-- The pictures of groups and projects.
CREATE TABLE avatars (
  organization_id bigint NOT NULL DEFAULT current_organization(),
  id bigint NOT NULL,
  png bytea NOT NULL,
  PRIMARY KEY (organization_id, id),
  FOREIGN KEY (organization_id, id) REFERENCES nodes(organization_id, id) ON DELETE CASCADE
);
ALTER TABLE avatars ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
CREATE POLICY crossings ON avatars TO owner_role USING (true);
CREATE POLICY isolation ON avatars USING (organization_id = current_organization());
CREATE TRIGGER guard_writes BEFORE INSERT OR DELETE OR UPDATE ON avatars FOR EACH STATEMENT EXECUTE FUNCTION guard_writes();
CREATE TRIGGER record_change AFTER INSERT OR DELETE OR UPDATE ON avatars FOR EACH ROW WHEN (current_setting('canopy.watched'::text, true) = 'on'::text) EXECUTE FUNCTION record_change();
CREATE TRIGGER refuse_if_held AFTER INSERT OR DELETE OR UPDATE ON avatars FOR EACH ROW WHEN (current_setting('canopy.holding'::text, true) = 'on'::text) EXECUTE FUNCTION refuse_if_held('id');

-- The rows that changed while an organization was being moved, until the other cell has replayed
-- them.
CREATE TABLE changes (
  organization_id bigint NOT NULL DEFAULT current_organization(),
  id bigint NOT NULL GENERATED ALWAYS AS IDENTITY,
  table_name text NOT NULL,
  before text,
  after text,
  shipped boolean NOT NULL DEFAULT false,
  PRIMARY KEY (organization_id, id)
);
CREATE INDEX changes_organization_id_id_idx ON changes USING btree (organization_id, id) WHERE NOT shipped;
ALTER TABLE changes ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
CREATE POLICY crossings ON changes TO owner_role USING (true);
CREATE POLICY isolation ON changes USING (organization_id = current_organization());

-- The groups and projects that are frozen for a transfer.
CREATE TABLE held_nodes (
  organization_id bigint NOT NULL DEFAULT current_organization(),
  id bigint NOT NULL,
  PRIMARY KEY (organization_id, id)
);
ALTER TABLE held_nodes ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
CREATE POLICY crossings ON held_nodes TO owner_role USING (true);
CREATE POLICY isolation ON held_nodes USING (organization_id = current_organization());

-- Reservations. Each makes writers behave as if a User had already left, or the organization's
-- visibility had already changed.
CREATE TABLE holds (
  organization_id bigint NOT NULL DEFAULT current_organization(),
  ticket uuid NOT NULL,
  departing_user_id bigint,
  visibility text,
  PRIMARY KEY (organization_id, ticket),
  FOREIGN KEY (organization_id) REFERENCES organizations(organization_id) ON DELETE CASCADE
);
ALTER TABLE holds ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
CREATE POLICY crossings ON holds TO owner_role USING (true);
CREATE POLICY isolation ON holds USING (organization_id = current_organization());
CREATE TRIGGER guard_writes BEFORE INSERT OR DELETE OR UPDATE ON holds FOR EACH STATEMENT EXECUTE FUNCTION guard_writes();
CREATE TRIGGER record_change AFTER INSERT OR DELETE OR UPDATE ON holds FOR EACH ROW WHEN (current_setting('canopy.watched'::text, true) = 'on'::text) EXECUTE FUNCTION record_change();

-- Pending invitations. One with no node invites to the organization itself. The digest of its link
-- is set when the mail is sent.
CREATE TABLE invitations (
  organization_id bigint NOT NULL DEFAULT current_organization(),
  id bigint NOT NULL GENERATED BY DEFAULT AS IDENTITY,
  node_id bigint,
  email text NOT NULL,
  access_level integer NOT NULL,
  expires_at date,
  invited_by bigint NOT NULL,
  inviter_name text NOT NULL,
  digest text,
  created_at timestamp(3) with time zone NOT NULL DEFAULT now(),
  void_at timestamp with time zone NOT NULL GENERATED ALWAYS AS ((LEAST((created_at AT TIME ZONE 'UTC'::text) + '90 days'::interval, expires_at::timestamp without time zone) AT TIME ZONE 'UTC'::text)) STORED,
  PRIMARY KEY (organization_id, id),
  UNIQUE (organization_id, digest),
  UNIQUE NULLS NOT DISTINCT (organization_id, node_id, email),
  FOREIGN KEY (organization_id) REFERENCES organizations(organization_id) ON DELETE CASCADE,
  FOREIGN KEY (organization_id, node_id) REFERENCES nodes(organization_id, id) ON DELETE CASCADE
);
CREATE INDEX invitations_digest_idx ON invitations USING btree (digest);
CREATE INDEX invitations_organization_id_invited_by_idx ON invitations USING btree (organization_id, invited_by);
CREATE INDEX invitations_void_at_idx ON invitations USING btree (void_at);
ALTER TABLE invitations ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
CREATE POLICY crossings ON invitations TO owner_role USING (true);
CREATE POLICY isolation ON invitations USING (organization_id = current_organization());
CREATE TRIGGER guard_writes BEFORE INSERT OR DELETE OR UPDATE ON invitations FOR EACH STATEMENT EXECUTE FUNCTION guard_writes();
CREATE TRIGGER record_change AFTER INSERT OR DELETE OR UPDATE ON invitations FOR EACH ROW WHEN (current_setting('canopy.watched'::text, true) = 'on'::text) EXECUTE FUNCTION record_change();
CREATE TRIGGER refuse_if_held AFTER INSERT OR DELETE OR UPDATE ON invitations FOR EACH ROW WHEN (current_setting('canopy.holding'::text, true) = 'on'::text) EXECUTE FUNCTION refuse_if_held('node_id');

-- Direct memberships of groups and projects, including expired ones that the sweep has not yet
-- removed.
CREATE TABLE members (
  organization_id bigint NOT NULL DEFAULT current_organization(),
  id bigint NOT NULL GENERATED BY DEFAULT AS IDENTITY,
  node_id bigint NOT NULL,
  user_id bigint NOT NULL,
  access_level integer NOT NULL,
  expires_at date,
  created_by bigint,
  created_at timestamp(3) with time zone NOT NULL DEFAULT now(),
  updated_at timestamp(3) with time zone NOT NULL DEFAULT now(),
  PRIMARY KEY (organization_id, node_id, user_id),
  FOREIGN KEY (organization_id, node_id) REFERENCES nodes(organization_id, id) ON DELETE CASCADE,
  FOREIGN KEY (organization_id, user_id) REFERENCES people(organization_id, id) ON DELETE CASCADE
);
CREATE INDEX members_by_node ON members USING btree (organization_id, node_id) INCLUDE (user_id, access_level, expires_at);
CREATE INDEX members_created_by_idx ON members USING btree (created_by);
CREATE INDEX members_expires_at_idx ON members USING btree (expires_at) WHERE expires_at IS NOT NULL;
CREATE INDEX members_organization_id_user_id_node_id_idx ON members USING btree (organization_id, user_id, node_id);
ALTER TABLE members ALTER organization_id SET (n_distinct=10);
ALTER TABLE members ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
CREATE POLICY crossings ON members TO owner_role USING (true);
CREATE POLICY isolation ON members USING (organization_id = (( SELECT current_organization() AS current_organization)));
CREATE TRIGGER guard_writes BEFORE INSERT OR DELETE OR UPDATE ON members FOR EACH STATEMENT EXECUTE FUNCTION guard_writes();
CREATE TRIGGER record_change AFTER INSERT OR DELETE OR UPDATE ON members FOR EACH ROW WHEN (current_setting('canopy.watched'::text, true) = 'on'::text) EXECUTE FUNCTION record_change();
CREATE TRIGGER refuse_if_held AFTER INSERT OR DELETE OR UPDATE ON members FOR EACH ROW WHEN (current_setting('canopy.holding'::text, true) = 'on'::text) EXECUTE FUNCTION refuse_if_held('node_id');

-- When a person's membership was last set or ended, at places that had pending invitations. The
-- person cannot accept an older invitation there.
CREATE TABLE membership_changes (
  organization_id bigint NOT NULL DEFAULT current_organization(),
  id bigint NOT NULL GENERATED BY DEFAULT AS IDENTITY,
  node_id bigint,
  user_id bigint NOT NULL,
  changed_at timestamp(3) with time zone NOT NULL,
  PRIMARY KEY (organization_id, id),
  UNIQUE NULLS NOT DISTINCT (organization_id, node_id, user_id),
  FOREIGN KEY (organization_id) REFERENCES organizations(organization_id) ON DELETE CASCADE,
  FOREIGN KEY (organization_id, node_id) REFERENCES nodes(organization_id, id) ON DELETE CASCADE
);
ALTER TABLE membership_changes ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
CREATE POLICY crossings ON membership_changes TO owner_role USING (true);
CREATE POLICY isolation ON membership_changes USING (organization_id = current_organization());
CREATE TRIGGER guard_writes BEFORE INSERT OR DELETE OR UPDATE ON membership_changes FOR EACH STATEMENT EXECUTE FUNCTION guard_writes();
CREATE TRIGGER record_change AFTER INSERT OR DELETE OR UPDATE ON membership_changes FOR EACH ROW WHEN (current_setting('canopy.watched'::text, true) = 'on'::text) EXECUTE FUNCTION record_change();
CREATE TRIGGER refuse_if_held AFTER INSERT OR DELETE OR UPDATE ON membership_changes FOR EACH ROW WHEN (current_setting('canopy.holding'::text, true) = 'on'::text) EXECUTE FUNCTION refuse_if_held('node_id');

-- Groups, projects and personal namespaces. lineage is the ids from the top down to the node. trail
-- is the same as text, such as '1.5.9.', so that the descendants are the range up to trail_end.
-- Under row-level security a range can use an index, and an array operator cannot.
CREATE TABLE nodes (
  organization_id bigint NOT NULL DEFAULT current_organization(),
  id bigint NOT NULL GENERATED BY DEFAULT AS IDENTITY,
  kind text NOT NULL,
  parent_id bigint,
  holder_id bigint,
  lineage bigint[] NOT NULL,
  trail text COLLATE "C" NOT NULL,
  trail_end text COLLATE "C" NOT NULL GENERATED ALWAYS AS (trail || '~'::text) STORED,
  name text COLLATE "und-x-icu" NOT NULL,
  path text COLLATE "und-x-icu" NOT NULL,
  full_name text NOT NULL,
  full_path text NOT NULL,
  full_path_key text COLLATE "C" NOT NULL GENERATED ALWAYS AS (lower(full_path COLLATE "C")) STORED,
  path_ticket uuid,
  description text,
  visibility text NOT NULL,
  archived boolean NOT NULL DEFAULT false,
  marked_for_deletion_at timestamp(3) with time zone,
  avatar text,
  topics text[] NOT NULL DEFAULT '{}'::text[],
  features jsonb NOT NULL DEFAULT '{}'::jsonb,
  attributes jsonb NOT NULL DEFAULT '{}'::jsonb,
  search text NOT NULL,
  creator_id bigint,
  created_at timestamp(3) with time zone NOT NULL DEFAULT now(),
  updated_at timestamp(3) with time zone NOT NULL DEFAULT now(),
  PRIMARY KEY (organization_id, id),
  UNIQUE (full_path_key),
  UNIQUE (organization_id, parent_id, kind, name),
  FOREIGN KEY (organization_id) REFERENCES organizations(organization_id) ON DELETE CASCADE,
  FOREIGN KEY (organization_id, holder_id) REFERENCES people(organization_id, id) ON DELETE CASCADE,
  FOREIGN KEY (organization_id, parent_id) REFERENCES nodes(organization_id, id) ON DELETE CASCADE,
  CHECK ((kind = 'personal'::text) = (holder_id IS NOT NULL)),
  CHECK (kind <> 'project'::text OR parent_id IS NOT NULL),
  CHECK (kind = ANY (ARRAY['group'::text, 'project'::text, 'personal'::text])),
  CHECK (visibility = ANY (ARRAY['private'::text, 'internal'::text, 'public'::text]))
);
CREATE INDEX nodes_creator_id_idx ON nodes USING btree (creator_id);
CREATE INDEX nodes_marked_for_deletion_at_idx ON nodes USING btree (marked_for_deletion_at) WHERE marked_for_deletion_at IS NOT NULL;
CREATE INDEX nodes_organization_id_id_idx ON nodes USING btree (organization_id, id) WHERE archived OR marked_for_deletion_at IS NOT NULL;
CREATE INDEX nodes_organization_id_id_idx1 ON nodes USING btree (organization_id, id) WHERE features @> '{"security_and_compliance": "disabled"}'::jsonb;
CREATE INDEX nodes_organization_id_kind_created_at_id_idx ON nodes USING btree (organization_id, kind, created_at, id);
CREATE INDEX nodes_organization_id_kind_name_id_idx ON nodes USING btree (organization_id, kind, name, id);
CREATE INDEX nodes_organization_id_kind_trail_idx ON nodes USING btree (organization_id, kind, trail);
CREATE INDEX nodes_organization_id_visibility_idx ON nodes USING btree (organization_id, visibility) WHERE visibility <> 'private'::text;
CREATE UNIQUE INDEX nodes_id_idx ON nodes USING btree (id);
CREATE UNIQUE INDEX nodes_organization_id_holder_id_idx ON nodes USING btree (organization_id, holder_id) WHERE holder_id IS NOT NULL;
ALTER TABLE nodes ALTER organization_id SET (n_distinct=10);
ALTER TABLE nodes ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
CREATE POLICY crossings ON nodes TO owner_role USING (true);
CREATE POLICY isolation ON nodes USING (organization_id = (( SELECT current_organization() AS current_organization)));
CREATE TRIGGER guard_writes BEFORE INSERT OR DELETE OR UPDATE ON nodes FOR EACH STATEMENT EXECUTE FUNCTION guard_writes();
CREATE TRIGGER record_change AFTER INSERT OR DELETE OR UPDATE ON nodes FOR EACH ROW WHEN (current_setting('canopy.watched'::text, true) = 'on'::text) EXECUTE FUNCTION record_change();
CREATE TRIGGER refuse_if_held AFTER INSERT OR DELETE OR UPDATE ON nodes FOR EACH ROW WHEN (current_setting('canopy.holding'::text, true) = 'on'::text) EXECUTE FUNCTION refuse_if_held('id', 'parent_id');
CREATE TRIGGER store_search_text AFTER INSERT OR UPDATE OF search ON nodes FOR EACH ROW WHEN (new.kind <> 'personal'::text AND current_setting('canopy.relocating'::text, true) IS DISTINCT FROM 'on'::text) EXECUTE FUNCTION store_search_text();

-- Stored operations, which are retried until they succeed. The reply to a call does not wait for
-- those that are queued.
CREATE TABLE operations (
  organization_id bigint NOT NULL DEFAULT current_organization(),
  id bigint NOT NULL GENERATED ALWAYS AS IDENTITY,
  name text NOT NULL,
  payload jsonb NOT NULL,
  origin jsonb NOT NULL,
  queued boolean NOT NULL DEFAULT false,
  attempts integer NOT NULL DEFAULT 0,
  run_after timestamp with time zone NOT NULL,
  created_at timestamp(3) with time zone NOT NULL DEFAULT now(),
  PRIMARY KEY (id)
);
CREATE INDEX operations_queued_run_after_idx ON operations USING btree (queued, run_after);
ALTER TABLE operations ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
CREATE POLICY crossings ON operations TO owner_role USING (true);
CREATE POLICY isolation ON operations USING (organization_id = current_organization());
CREATE TRIGGER guard_writes BEFORE INSERT OR DELETE OR UPDATE ON operations FOR EACH STATEMENT EXECUTE FUNCTION guard_writes();

-- The copy of each organization that decisions read.
CREATE TABLE organizations (
  organization_id bigint NOT NULL DEFAULT current_organization(),
  name text NOT NULL,
  path text NOT NULL,
  path_key text COLLATE "C" NOT NULL GENERATED ALWAYS AS (lower(path COLLATE "C")) STORED,
  visibility text NOT NULL,
  deleted boolean NOT NULL,
  version integer NOT NULL,
  updated_at timestamp(3) with time zone NOT NULL,
  PRIMARY KEY (organization_id)
);
CREATE INDEX organizations_path_key_idx ON organizations USING btree (path_key);
ALTER TABLE organizations ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
CREATE POLICY crossings ON organizations TO owner_role USING (true);
CREATE POLICY isolation ON organizations USING (organization_id = current_organization());
CREATE TRIGGER guard_writes BEFORE INSERT OR DELETE OR UPDATE ON organizations FOR EACH STATEMENT EXECUTE FUNCTION guard_writes();
CREATE TRIGGER record_change AFTER INSERT OR DELETE OR UPDATE ON organizations FOR EACH ROW WHEN (current_setting('canopy.watched'::text, true) = 'on'::text) EXECUTE FUNCTION record_change();

-- Events that have been committed and not yet published.
CREATE TABLE outbox (
  organization_id bigint NOT NULL DEFAULT current_organization(),
  id bigint NOT NULL GENERATED ALWAYS AS IDENTITY,
  cell text NOT NULL,
  subject text NOT NULL,
  event json NOT NULL,
  PRIMARY KEY (id)
);
CREATE INDEX outbox_cell_id_idx ON outbox USING btree (cell, id);
ALTER TABLE outbox ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
CREATE POLICY crossings ON outbox TO owner_role USING (true);
CREATE POLICY isolation ON outbox USING (organization_id = current_organization());
CREATE TRIGGER guard_writes BEFORE INSERT OR DELETE OR UPDATE ON outbox FOR EACH STATEMENT EXECUTE FUNCTION guard_writes();

-- The transfer batch of a relocation, with each row as PostgreSQL's text for it.
CREATE TABLE parcels (
  organization_id bigint NOT NULL DEFAULT current_organization(),
  id bigint NOT NULL GENERATED BY DEFAULT AS IDENTITY,
  table_name text NOT NULL,
  image text NOT NULL,
  PRIMARY KEY (organization_id, id)
);
ALTER TABLE parcels ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
CREATE POLICY crossings ON parcels TO owner_role USING (true);
CREATE POLICY isolation ON parcels USING (organization_id = current_organization());

-- The copy of each account that an organization knows, with its role there. The two halves have
-- separate versions. Someone with no role is not a User, and their memberships grant nothing.
CREATE TABLE people (
  organization_id bigint NOT NULL DEFAULT current_organization(),
  id bigint NOT NULL,
  username text COLLATE "und-x-icu" NOT NULL,
  username_key text COLLATE "C" NOT NULL GENERATED ALWAYS AS (lower(username COLLATE "C")) STORED,
  name text COLLATE "und-x-icu" NOT NULL,
  state text NOT NULL,
  admin boolean NOT NULL,
  external boolean NOT NULL,
  can_create_group boolean NOT NULL,
  projects_limit integer NOT NULL,
  avatar text,
  public_email text,
  home_organization_id bigint,
  enterprise_organization_id bigint,
  email_domain text,
  search text NOT NULL,
  account_version integer NOT NULL,
  role text,
  banned boolean NOT NULL DEFAULT false,
  banned_at timestamp(3) with time zone,
  departed_at timestamp(3) with time zone,
  profile jsonb NOT NULL DEFAULT '{}'::jsonb,
  profile_search text NOT NULL DEFAULT ''::text,
  departures integer NOT NULL DEFAULT 0,
  user_version integer NOT NULL DEFAULT 0,
  joined_at timestamp(3) with time zone,
  PRIMARY KEY (organization_id, id),
  FOREIGN KEY (organization_id) REFERENCES organizations(organization_id) ON DELETE CASCADE
);
CREATE INDEX people_organization_id_id_idx ON people USING btree (organization_id, id) WHERE role = 'owner'::text OR admin;
CREATE INDEX people_organization_id_id_idx1 ON people USING btree (organization_id, id) WHERE role IS NOT NULL;
CREATE INDEX people_organization_id_name_id_idx ON people USING btree (organization_id, name, id);
CREATE INDEX people_organization_id_username_key_idx ON people USING btree (organization_id, username_key);
ALTER TABLE people ALTER organization_id SET (n_distinct=10);
ALTER TABLE people ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
CREATE POLICY crossings ON people TO owner_role USING (true);
CREATE POLICY isolation ON people USING (organization_id = (( SELECT current_organization() AS current_organization)));
CREATE TRIGGER guard_writes BEFORE INSERT OR DELETE OR UPDATE ON people FOR EACH STATEMENT EXECUTE FUNCTION guard_writes();
CREATE TRIGGER record_change AFTER INSERT OR DELETE OR UPDATE ON people FOR EACH ROW WHEN (current_setting('canopy.watched'::text, true) = 'on'::text) EXECUTE FUNCTION record_change();

-- The old paths of groups and projects that were renamed or moved.
CREATE TABLE redirects (
  organization_id bigint NOT NULL DEFAULT current_organization(),
  path_key text COLLATE "C" NOT NULL,
  node_id bigint NOT NULL,
  PRIMARY KEY (organization_id, path_key),
  FOREIGN KEY (organization_id, node_id) REFERENCES nodes(organization_id, id) ON DELETE CASCADE
);
CREATE INDEX redirects_organization_id_node_id_idx ON redirects USING btree (organization_id, node_id);
CREATE INDEX redirects_path_key_idx ON redirects USING btree (path_key);
ALTER TABLE redirects ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
CREATE POLICY crossings ON redirects TO owner_role USING (true);
CREATE POLICY isolation ON redirects USING (organization_id = current_organization());
CREATE TRIGGER guard_writes BEFORE INSERT OR DELETE OR UPDATE ON redirects FOR EACH STATEMENT EXECUTE FUNCTION guard_writes();
CREATE TRIGGER record_change AFTER INSERT OR DELETE OR UPDATE ON redirects FOR EACH ROW WHEN (current_setting('canopy.watched'::text, true) = 'on'::text) EXECUTE FUNCTION record_change();
CREATE TRIGGER refuse_if_held AFTER INSERT OR DELETE OR UPDATE ON redirects FOR EACH ROW WHEN (current_setting('canopy.holding'::text, true) = 'on'::text) EXECUTE FUNCTION refuse_if_held('node_id');

-- An organization's state during a relocation, with the latest fencing token (turn) and the results
-- of its long steps. An organization with no row is in this cell and accepts writes.
CREATE TABLE residences (
  organization_id bigint NOT NULL DEFAULT current_organization(),
  state text NOT NULL DEFAULT 'resident'::text,
  elsewhere text,
  turn bigint NOT NULL,
  results jsonb NOT NULL DEFAULT '{}'::jsonb,
  received_operation_id bigint,
  readable_until timestamp with time zone,
  PRIMARY KEY (organization_id)
);
CREATE INDEX residences_state_idx ON residences USING btree (state) WHERE state <> 'resident'::text;
ALTER TABLE residences ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
CREATE POLICY crossings ON residences TO owner_role USING (true);
CREATE POLICY isolation ON residences USING (organization_id = current_organization());

-- The searchable text of each node, with the trigram index that search_candidates reads.
CREATE TABLE search_texts (
  organization_id bigint NOT NULL DEFAULT current_organization(),
  node_id bigint NOT NULL,
  search text NOT NULL,
  PRIMARY KEY (organization_id, node_id),
  FOREIGN KEY (organization_id, node_id) REFERENCES nodes(organization_id, id) ON DELETE CASCADE
);
CREATE INDEX search_texts_trigrams ON search_texts USING gin (trigrams(organization_id, search)) WITH (gin_pending_list_limit='128');
ALTER TABLE search_texts ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
CREATE POLICY crossings ON search_texts TO owner_role USING (true);
CREATE POLICY isolation ON search_texts USING (organization_id = current_organization());
CREATE TRIGGER guard_writes BEFORE INSERT OR DELETE OR UPDATE ON search_texts FOR EACH STATEMENT EXECUTE FUNCTION guard_writes();
CREATE TRIGGER record_change AFTER INSERT OR DELETE OR UPDATE ON search_texts FOR EACH ROW WHEN (current_setting('canopy.watched'::text, true) = 'on'::text) EXECUTE FUNCTION record_change();
CREATE TRIGGER refuse_if_held AFTER INSERT OR DELETE OR UPDATE ON search_texts FOR EACH ROW WHEN (current_setting('canopy.holding'::text, true) = 'on'::text) EXECUTE FUNCTION refuse_if_held('node_id');

-- The people who are billable now.
CREATE TABLE seats (
  organization_id bigint NOT NULL DEFAULT current_organization(),
  user_id bigint NOT NULL,
  taken_at timestamp(3) with time zone NOT NULL DEFAULT now(),
  PRIMARY KEY (organization_id, user_id),
  FOREIGN KEY (organization_id, user_id) REFERENCES people(organization_id, id) ON DELETE CASCADE
);
ALTER TABLE seats ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
CREATE POLICY crossings ON seats TO owner_role USING (true);
CREATE POLICY isolation ON seats USING (organization_id = current_organization());
CREATE TRIGGER guard_writes BEFORE INSERT OR DELETE OR UPDATE ON seats FOR EACH STATEMENT EXECUTE FUNCTION guard_writes();
CREATE TRIGGER record_change AFTER INSERT OR DELETE OR UPDATE ON seats FOR EACH ROW WHEN (current_setting('canopy.watched'::text, true) = 'on'::text) EXECUTE FUNCTION record_change();

-- The cascading settings that are stored at each level. A setting with no node belongs to the
-- organization.
CREATE TABLE settings (
  organization_id bigint NOT NULL DEFAULT current_organization(),
  node_id bigint,
  key text NOT NULL,
  value jsonb NOT NULL,
  locked boolean NOT NULL,
  id bigint NOT NULL GENERATED BY DEFAULT AS IDENTITY,
  PRIMARY KEY (organization_id, id),
  UNIQUE NULLS NOT DISTINCT (organization_id, node_id, key),
  FOREIGN KEY (organization_id) REFERENCES organizations(organization_id) ON DELETE CASCADE,
  FOREIGN KEY (organization_id, node_id) REFERENCES nodes(organization_id, id) ON DELETE CASCADE
);
CREATE INDEX settings_organization_id_idx ON settings USING btree (organization_id) WHERE node_id IS NULL;
ALTER TABLE settings ALTER organization_id SET (n_distinct=10);
ALTER TABLE settings ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
CREATE POLICY crossings ON settings TO owner_role USING (true);
CREATE POLICY isolation ON settings USING (organization_id = (( SELECT current_organization() AS current_organization)));
CREATE TRIGGER guard_writes BEFORE INSERT OR DELETE OR UPDATE ON settings FOR EACH STATEMENT EXECUTE FUNCTION guard_writes();
CREATE TRIGGER record_change AFTER INSERT OR DELETE OR UPDATE ON settings FOR EACH ROW WHEN (current_setting('canopy.watched'::text, true) = 'on'::text) EXECUTE FUNCTION record_change();
CREATE TRIGGER refuse_if_held AFTER INSERT OR DELETE OR UPDATE ON settings FOR EACH ROW WHEN (current_setting('canopy.holding'::text, true) = 'on'::text) EXECUTE FUNCTION refuse_if_held('node_id');

-- Each row shares the group or project node_id with the invited group group_id.
CREATE TABLE shares (
  organization_id bigint NOT NULL DEFAULT current_organization(),
  id bigint NOT NULL GENERATED BY DEFAULT AS IDENTITY,
  node_id bigint NOT NULL,
  kind text NOT NULL,
  group_id bigint NOT NULL,
  access_level integer NOT NULL,
  expires_at date,
  created_at timestamp(3) with time zone NOT NULL DEFAULT now(),
  PRIMARY KEY (organization_id, node_id, group_id),
  FOREIGN KEY (organization_id, group_id) REFERENCES nodes(organization_id, id) ON DELETE CASCADE,
  FOREIGN KEY (organization_id, node_id) REFERENCES nodes(organization_id, id) ON DELETE CASCADE,
  CHECK (kind = ANY (ARRAY['group'::text, 'project'::text]))
);
CREATE INDEX shares_expires_at_idx ON shares USING btree (expires_at) WHERE expires_at IS NOT NULL;
CREATE INDEX shares_organization_id_group_id_idx ON shares USING btree (organization_id, group_id);
CREATE INDEX shares_organization_id_node_id_group_id_access_level_expire_idx ON shares USING btree (organization_id, node_id) INCLUDE (group_id, access_level, expires_at) WHERE kind = 'group'::text;
ALTER TABLE shares ALTER organization_id SET (n_distinct=10);
ALTER TABLE shares ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
CREATE POLICY crossings ON shares TO owner_role USING (true);
CREATE POLICY isolation ON shares USING (organization_id = (( SELECT current_organization() AS current_organization)));
CREATE TRIGGER guard_writes BEFORE INSERT OR DELETE OR UPDATE ON shares FOR EACH STATEMENT EXECUTE FUNCTION guard_writes();
CREATE TRIGGER record_change AFTER INSERT OR DELETE OR UPDATE ON shares FOR EACH ROW WHEN (current_setting('canopy.watched'::text, true) = 'on'::text) EXECUTE FUNCTION record_change();
CREATE TRIGGER refuse_if_held AFTER INSERT OR DELETE OR UPDATE ON shares FOR EACH ROW WHEN (current_setting('canopy.holding'::text, true) = 'on'::text) EXECUTE FUNCTION refuse_if_held('node_id', 'group_id');

-- Each organization's plan, and its use of seats.
CREATE TABLE subscriptions (
  organization_id bigint NOT NULL DEFAULT current_organization(),
  plan text NOT NULL DEFAULT 'free'::text,
  seats integer,
  seat_cap integer,
  start_date date,
  end_date date,
  seats_in_use integer NOT NULL DEFAULT 0,
  max_seats_used integer NOT NULL DEFAULT 0,
  seats_owed integer NOT NULL GENERATED ALWAYS AS (GREATEST(max_seats_used - seats, 0)) STORED,
  PRIMARY KEY (organization_id),
  FOREIGN KEY (organization_id) REFERENCES organizations(organization_id) ON DELETE CASCADE
);
ALTER TABLE subscriptions ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
CREATE POLICY crossings ON subscriptions TO owner_role USING (true);
CREATE POLICY isolation ON subscriptions USING (organization_id = current_organization());
CREATE TRIGGER guard_writes BEFORE INSERT OR DELETE OR UPDATE ON subscriptions FOR EACH STATEMENT EXECUTE FUNCTION guard_writes();
CREATE TRIGGER record_change AFTER INSERT OR DELETE OR UPDATE ON subscriptions FOR EACH ROW WHEN (current_setting('canopy.watched'::text, true) = 'on'::text) EXECUTE FUNCTION record_change();

-- The published events that the audit log has not confirmed yet. An event with a suspicion is
-- published again: a doubted one with its id, so that JetStream can drop it, and a lost one without.
CREATE TABLE unconfirmed_events (
  organization_id bigint NOT NULL DEFAULT current_organization(),
  id bigint NOT NULL,
  cell text NOT NULL,
  subject text NOT NULL,
  event json NOT NULL,
  event_id uuid NOT NULL,
  sequence bigint NOT NULL,
  published_at timestamp(3) with time zone NOT NULL DEFAULT now(),
  suspicion text,
  PRIMARY KEY (id),
  CHECK (suspicion = ANY (ARRAY['doubted'::text, 'lost'::text]))
);
CREATE INDEX unconfirmed_events_cell_id_idx ON unconfirmed_events USING btree (cell, id);
CREATE INDEX unconfirmed_events_cell_id_idx1 ON unconfirmed_events USING btree (cell, id) WHERE suspicion IS NOT NULL;
ALTER TABLE unconfirmed_events ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
CREATE POLICY crossings ON unconfirmed_events TO owner_role USING (true);
CREATE POLICY isolation ON unconfirmed_events USING (organization_id = current_organization());

-- The tables that contain organizations' own data, which purges and moves go through. The other
-- tables keep track of work in this database.
CREATE OR REPLACE VIEW data_tables WITH (security_invoker=true) AS
 SELECT pg_policy.polrelid::regclass AS relation
   FROM pg_policy
     JOIN pg_class ON pg_class.oid = pg_policy.polrelid
  WHERE pg_policy.polname = 'isolation'::name AND (pg_class.relname <> ALL ('{outbox,unconfirmed_events,operations,residences,parcels,changes,held_nodes}'::name[]));

-- Memberships, and what a group share gives to the direct members of the invited group. Group
-- shares therefore never chain. Minimal Access (5) grants nothing.
CREATE OR REPLACE VIEW group_grants WITH (security_invoker=true) AS
 SELECT live_members.user_id,
    live_members.node_id,
    live_members.access_level,
    live_members.node_id AS member_of,
    live_members.access_level AS member_level,
    NULL::bigint AS shared_group_id,
    NULL::integer AS group_share_level,
    live_members.expires_at
   FROM live_members
  WHERE live_members.access_level > 5
UNION ALL
 SELECT m.user_id,
    s.node_id,
    LEAST(m.access_level, s.access_level) AS access_level,
    m.node_id AS member_of,
    m.access_level AS member_level,
    s.node_id AS shared_group_id,
    s.access_level AS group_share_level,
    LEAST(m.expires_at, s.expires_at) AS expires_at
   FROM live_shares s
     JOIN live_members m ON m.node_id = s.group_id
  WHERE s.kind = 'group'::text AND m.access_level > 5;

-- The memberships that have not expired. Access ends at 00:00 UTC on the date, whenever the sweep
-- comes to delete the row.
CREATE OR REPLACE VIEW live_members WITH (security_invoker=true) AS
 SELECT organization_id,
    id,
    node_id,
    user_id,
    access_level,
    expires_at,
    created_by,
    created_at,
    updated_at
   FROM members
  WHERE expires_at IS NULL OR expires_at > CURRENT_DATE;

-- The shares that have not expired.
CREATE OR REPLACE VIEW live_shares WITH (security_invoker=true) AS
 SELECT organization_id,
    id,
    node_id,
    kind,
    group_id,
    access_level,
    expires_at,
    created_at
   FROM shares
  WHERE expires_at IS NULL OR expires_at > CURRENT_DATE;

-- The current organization's part of the access facts, as JSON.
CREATE OR REPLACE VIEW organization_facts WITH (security_invoker=true) AS
 SELECT json_build_object('id', organization_id, 'path', path, 'visibility', visibility, 'deleted', deleted, 'updatedAt', to_char((updated_at AT TIME ZONE 'UTC'::text), 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"'::text), 'settings', ARRAY( SELECT json_build_object('nodeId', NULL::unknown, 'key', s.key, 'value', s.value, 'locked', s.locked) AS json_build_object
           FROM settings s
          WHERE s.node_id IS NULL), 'isExpired', (EXISTS ( SELECT
           FROM residences
          WHERE residences.state = 'frozen'::text AND residences.readable_until < clock_timestamp()))) AS facts
   FROM organizations;

-- Returns access facts as JSON, for resources anywhere in the cell. No current code calls this
-- function. It remains for the release that a rolling upgrade replaces.
CREATE OR REPLACE FUNCTION access_facts(types text[], ids bigint[], paths text[], user_ids bigint[], usernames text[])
 RETURNS TABLE(question integer, redirected boolean, facts json)
 LANGUAGE plpgsql
 SET plan_cache_mode TO 'force_generic_plan'
AS $$
  declare
    asked record;
  begin
    for asked in
      select l.organization_id, array_agg(l.question) as questions, array_agg(l.node_id) as node_ids,
        array_agg(l.redirected) as redirected, array_agg(user_ids[l.question]) as user_ids,
        array_agg(usernames[l.question]) as usernames
      from locate(types, ids, paths) l group by l.organization_id
    loop
      perform set_config('canopy.organization_id', asked.organization_id::text, true);
      return query
        select asked.questions[here.question], asked.redirected[here.question], here.facts
        from access_facts_here(asked.node_ids, asked.user_ids, asked.usernames) here
        where not exists (select from residences where state in ('arriving', 'gone'));
    end loop;
    perform set_config('canopy.organization_id', '', true);
  end
$$;

-- Returns access facts as JSON, for nodes of the current organization. Only access_facts calls this
-- function.
CREATE OR REPLACE FUNCTION access_facts_here(node_ids bigint[], user_ids bigint[], usernames text[])
 RETURNS TABLE(question integer, facts json)
 LANGUAGE plpgsql
 STABLE
 SET plan_cache_mode TO 'force_generic_plan'
 SET enable_seqscan TO 'off'
 SET enable_bitmapscan TO 'off'
 SET enable_hashjoin TO 'off'
 SET enable_mergejoin TO 'off'
 SET enable_material TO 'off'
 SET enable_memoize TO 'off'
AS $$
  declare
    organization json := (
      select json_build_object('id', o.organization_id, 'path', o.path, 'visibility', o.visibility,
        'deleted', o.deleted, 'updatedAt', to_char(o.updated_at at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"'))
      from organizations o);
  begin
    return query
    select q.position::int, json_build_object(
      'organization', organization,
      'node', case when n.id is not null then json_build_object(
        'id', n.id, 'kind', n.kind, 'parentId', n.parent_id, 'fullPath', n.full_path,
        'visibility', n.visibility, 'holderId', n.holder_id, 'features', n.features,
        'archived', coalesce(frozen.archived, false),
        'scheduledForDeletion', coalesce(frozen.scheduled, false),
        'updatedAt', to_char(n.updated_at at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')) end,
      'account', case when p.id is not null then json_build_object(
        'id', p.id, 'username', p.username, 'name', p.name, 'state', p.state, 'admin', p.admin,
        'external', p.external, 'canCreateGroup', p.can_create_group,
        'projectsLimit', p.projects_limit) end,
      'role', case when not p.banned then p.role end,
      'banned', coalesce(p.banned, false),
      'grants', coalesce(held.grants, '[]'),
      'reachesProjectBelow', case when n.kind = 'group' and p.id is not null and held.grants is null
        then reaches_project_below(p.id, n.id)
        else false end,
      'settings', coalesce((
        select json_agg(json_build_object(
          'nodeId', s.node_id, 'key', s.key, 'value', s.value, 'locked', s.locked) order by s.depth)
        from settings_along(n.lineage) s), '[]'))
    from unnest(node_ids, user_ids, usernames) with ordinality as q (node_id, user_id, username, position)
    left join nodes n on n.id = q.node_id
    left join lateral (
      select * from people where id = q.user_id and (role is not null or banned) and state <> 'deleted'
      union all
      select * from people where username_key = q.username and (role is not null or banned) and state <> 'deleted'
      limit 1) p on true
    cross join lateral (
      select bool_or(a.archived) as archived, bool_or(a.marked_for_deletion_at is not null) as scheduled
      from nodes a
      where a.id = any (n.lineage) and (a.archived or a.marked_for_deletion_at is not null)) frozen
    cross join lateral (
      select json_agg(json_build_object(
        'accessLevel', g.access_level, 'memberOf', g.member_of, 'memberLevel', g.member_level,
        'sharedGroupId', g.shared_group_id, 'groupShareLevel', g.group_share_level,
        'invitedGroupId', g.invited_group_id, 'projectShareLevel', g.project_share_level,
        'expiresAt', g.expires_at)) as grants
      from grants_on(n.id, n.lineage) g where g.user_id = p.id and not p.banned) held
    where organization is not null and (q.node_id is null or n.id is not null);
  end
$$;

-- Returns the same rows as grants_on, from a plan that is cached for all organizations.
CREATE OR REPLACE FUNCTION all_grants_on(target_id bigint, target_lineage bigint[])
 RETURNS TABLE(
   user_id bigint,
   node_id bigint,
   access_level integer,
   member_of bigint,
   member_level integer,
   shared_group_id bigint,
   group_share_level integer,
   invited_group_id bigint,
   project_share_level integer,
   expires_at date)
 LANGUAGE plpgsql
 STABLE ROWS 5
 SET plan_cache_mode TO 'force_generic_plan'
 SET enable_seqscan TO 'off'
 SET enable_bitmapscan TO 'off'
 SET enable_hashjoin TO 'off'
 SET enable_mergejoin TO 'off'
 SET enable_material TO 'off'
 SET enable_memoize TO 'off'
AS $$
  begin
    return query select * from grants_on(target_id, target_lineage);
  end
$$;

-- Refreshes the planner's statistics after a relocation has brought in many rows.
CREATE OR REPLACE FUNCTION analyze_tables()
 RETURNS void
 LANGUAGE plpgsql
 SECURITY DEFINER
 SET search_path TO 'public', 'pg_temp'
AS $$
  begin
    execute (select 'analyze (skip_locked) ' || string_agg(relation::text, ', ') from data_tables);
  end
$$;

-- Deletes the events that the audit log has, and marks those that it will never get as lost.
CREATE OR REPLACE FUNCTION apply_receipts(recorded bigint[], lost bigint[], lost_sequences bigint[])
 RETURNS void
 LANGUAGE sql
 SECURITY DEFINER
 SET search_path TO 'public', 'pg_temp'
AS $$
  delete from unconfirmed_events where id = any (recorded);
  update unconfirmed_events set suspicion = 'lost'
  where id = any (lost) and sequence = lost_sequences[array_position(lost, id)];
$$;

-- Deletes published events for the relay of release 0.1.0, which may run during an upgrade.
CREATE OR REPLACE FUNCTION clear_outbox(ids bigint[])
 RETURNS void
 LANGUAGE sql
 SECURITY DEFINER
 SET search_path TO 'public', 'pg_temp'
AS $$
  delete from outbox where id = any (ids)
$$;

-- Returns the organization that the transaction is scoped to. Outside such a transaction it returns
-- null, so that every table looks empty.
CREATE OR REPLACE FUNCTION current_organization()
 RETURNS bigint
 LANGUAGE sql
 STABLE PARALLEL SAFE
RETURN (NULLIF(current_setting('canopy.organization_id'::text, true), ''::text))::bigint;

-- Marks the unconfirmed events that NATS may have lost in an outage.
CREATE OR REPLACE FUNCTION doubt_events(destination text, latest_sequence bigint, recent interval)
 RETURNS void
 LANGUAGE sql
 SECURITY DEFINER
 SET search_path TO 'public', 'pg_temp'
AS $$
  update unconfirmed_events set suspicion = 'doubted'
  where cell = destination and suspicion is null and (published_at > now() - recent or sequence > latest_sequence)
$$;

-- Scopes a transaction to an organization, and fails if that organization is in another cell.
CREATE OR REPLACE FUNCTION enter_organization(id bigint)
 RETURNS void
 LANGUAGE plpgsql
AS $$
  declare
    here record;
  begin
    perform set_config('canopy.organization_id', id::text, true),
      pg_advisory_xact_lock_shared(1, hashint8(id));
    select elsewhere into here from residences
    where state in ('arriving', 'gone') or (state = 'frozen' and readable_until < clock_timestamp());
    if found then
      raise sqlstate 'CN002' using message = 'the organization is in another cell', detail = here.elsewhere;
    end if;
  end
$$;

-- Returns one person's access facts for many nodes of the current organization, as JSON. Each grant,
-- setting and archived group is listed once, however many of the nodes lie below it.
CREATE OR REPLACE FUNCTION facts_along(user_id bigint, user_key text, node_ids bigint[], node_paths text[], with_projects_below boolean)
 RETURNS json
 LANGUAGE plpgsql
 STABLE
 SET plan_cache_mode TO 'force_generic_plan'
 SET enable_seqscan TO 'off'
 SET enable_bitmapscan TO 'off'
 SET enable_hashjoin TO 'off'
 SET enable_mergejoin TO 'off'
 SET enable_material TO 'off'
 SET enable_memoize TO 'off'
AS $$
  declare
    person people;
    asked record;
    above bigint[];
  begin
    -- Under row-level security, an index would not serve a condition that contains coalesce.
    user_id := coalesce(user_id, (select id from people where username_key = user_key and (role is not null or banned) and state <> 'deleted' limit 1));
    select * into person from people p
    where p.id = facts_along.user_id
      and (p.role is not null or p.banned) and p.state <> 'deleted';

    select json_agg(json_build_array(id, kind, lineage, full_path, visibility, holder_id, features, updated_at)) as nodes,
      array_agg(id) as ids, string_agg(trail, '') as trails, bool_or(kind = 'group') as has_group
    into asked
    from (
      select * from nodes where id = any (node_ids)
      union all
      select * from nodes where node_paths <> '{}' and full_path_key = any (node_paths)) as n;
    above := array(select distinct unnest(string_to_array(rtrim(asked.trails, '.'), '.')::bigint[]) order by 1);

    return (
      select json_build_object(
        'organization', o.facts,
        'account', case when person.id is not null then json_build_object(
          'id', person.id, 'username', person.username, 'name', person.name, 'state', person.state, 'admin', person.admin,
          'external', person.external, 'canCreateGroup', person.can_create_group, 'projectsLimit', person.projects_limit) end,
        'role', case when not person.banned then person.role end,
        'banned', person.banned,
        'nodes', asked.nodes,
        'grants', (
          select json_agg(json_build_array(g.node_id, json_build_array(g.access_level, g.member_of, g.member_level,
            g.shared_group_id, g.group_share_level, g.invited_group_id, g.project_share_level, g.expires_at)))
          from grants_along(person.id, asked.ids, above) g where not person.banned),
        'settings', (
          select json_agg(json_build_object('nodeId', node_id, 'key', key, 'value', value, 'locked', locked))
          from settings where node_id = any (above)),
        'archivedIds', frozen.archived,
        'scheduledIds', frozen.scheduled,
        'aboveProjectIds', case when with_projects_below and asked.has_group and (person.banned or person.role <> 'owner')
          then groups_above_projects_of(person.id) end)
      from organization_facts o, (
        select array_agg(id) filter (where archived) as archived,
          array_agg(id) filter (where marked_for_deletion_at is not null) as scheduled
        from nodes where id = any (above) and (archived or marked_for_deletion_at is not null)) as frozen);
  end
$$;

-- Locates resources anywhere in the cell and returns each person's access facts there. Every
-- decision is one call of this function.
CREATE OR REPLACE FUNCTION facts_anywhere(types text[], ids bigint[], paths text[], user_ids bigint[], usernames text[])
 RETURNS TABLE(
   organization json,
   question integer,
   redirected boolean,
   node_id bigint,
   kind text,
   parent_id bigint,
   full_path text,
   visibility text,
   holder_id bigint,
   features jsonb,
   archived boolean,
   scheduled_for_deletion boolean,
   updated_at timestamp with time zone,
   account_id bigint,
   username text,
   name text,
   state text,
   admin boolean,
   external boolean,
   can_create_group boolean,
   projects_limit integer,
   role text,
   banned boolean,
   grants json,
   reaches_project_below boolean,
   settings json)
 LANGUAGE plpgsql
 STABLE
 SET plan_cache_mode TO 'force_generic_plan'
 SET enable_seqscan TO 'off'
 SET enable_bitmapscan TO 'off'
 SET enable_hashjoin TO 'off'
 SET enable_mergejoin TO 'off'
 SET enable_material TO 'off'
 SET enable_memoize TO 'off'
AS $$
    declare
      asked record;
    begin
      for asked in
        select l.organization_id, array_agg(l.question) as questions, array_agg(l.node_id) as node_ids,
          array_agg(l.redirected) as redirected, array_agg(user_ids[l.question]) as user_ids,
          array_agg(usernames[l.question]) as usernames
        from locate(types, ids, paths) l group by l.organization_id
      loop
        perform set_config('canopy.organization_id', asked.organization_id::text, true);

  if array_remove(asked.node_ids, null) = '{}' then return query
        select case when row_number() over () = 1 then (select o.facts from organization_facts o) end,
          asked.questions[f.question], asked.redirected[f.question],
  f.node_id, f.kind, f.parent_id, f.full_path, f.visibility, f.holder_id, f.features,
  f.archived, f.scheduled_for_deletion, f.updated_at,
  f.account_id, f.username, f.name, f.state, f.admin, f.external, f.can_create_group,
  f.projects_limit, f.role, f.banned, f.grants, f.reaches_project_below, f.settings
        from facts_of(false, asked.node_ids, asked.user_ids, asked.usernames) f
        where exists (select from organizations) and not exists (select from residences r where r.state in ('arriving', 'gone'));
  else return query
        select case when row_number() over () = 1 then (select o.facts from organization_facts o) end,
          asked.questions[f.question], asked.redirected[f.question],
  f.node_id, f.kind, f.parent_id, f.full_path, f.visibility, f.holder_id, f.features,
  f.archived, f.scheduled_for_deletion, f.updated_at,
  f.account_id, f.username, f.name, f.state, f.admin, f.external, f.can_create_group,
  f.projects_limit, f.role, f.banned, f.grants, f.reaches_project_below, f.settings
        from facts_of(true, asked.node_ids, asked.user_ids, asked.usernames) f
        where exists (select from organizations) and not exists (select from residences r where r.state in ('arriving', 'gone'));
  end if;
      end loop;
      perform set_config('canopy.organization_id', '', true);
    end
$$;

-- Returns access facts for nodes of the current organization. The first row describes the
-- organization itself.
CREATE OR REPLACE FUNCTION facts_here(node_ids bigint[], user_ids bigint[])
 RETURNS TABLE(
   organization json,
   question integer,
   node_id bigint,
   kind text,
   parent_id bigint,
   full_path text,
   visibility text,
   holder_id bigint,
   features jsonb,
   archived boolean,
   scheduled_for_deletion boolean,
   updated_at timestamp with time zone,
   account_id bigint,
   username text,
   name text,
   state text,
   admin boolean,
   external boolean,
   can_create_group boolean,
   projects_limit integer,
   role text,
   banned boolean,
   grants json,
   reaches_project_below boolean,
   settings json)
 LANGUAGE plpgsql
 STABLE
 SET plan_cache_mode TO 'force_generic_plan'
 SET enable_seqscan TO 'off'
 SET enable_bitmapscan TO 'off'
 SET enable_hashjoin TO 'off'
 SET enable_mergejoin TO 'off'
 SET enable_material TO 'off'
 SET enable_memoize TO 'off'
AS $$
    begin
      select o.facts into organization from organization_facts o;
      if not found then return; end if;
      return next;

  if array_remove(node_ids, null) = '{}' then return query select null::json, f.* from facts_of(false, node_ids, user_ids, '{}') f;
  else return query select null::json, f.* from facts_of(true, node_ids, user_ids, '{}') f;
  end if;
    end
$$;

-- Computes one row of access facts for each pair of a node and a person. Callers pass has_nodes as
-- a constant, so that questions about the organization alone get a smaller plan.
CREATE OR REPLACE FUNCTION facts_of(has_nodes boolean, node_ids bigint[], user_ids bigint[], usernames text[])
 RETURNS TABLE(
   question integer,
   node_id bigint,
   kind text,
   parent_id bigint,
   full_path text,
   visibility text,
   holder_id bigint,
   features jsonb,
   archived boolean,
   scheduled_for_deletion boolean,
   updated_at timestamp with time zone,
   account_id bigint,
   username text,
   name text,
   state text,
   admin boolean,
   external boolean,
   can_create_group boolean,
   projects_limit integer,
   role text,
   banned boolean,
   grants json,
   reaches_project_below boolean,
   settings json)
 LANGUAGE sql
 STABLE
AS $$
  select q.position::int, n.id, n.kind, n.parent_id, n.full_path, n.visibility, n.holder_id, nullif(n.features, '{}'),
    frozen.archived, frozen.scheduled, n.updated_at::timestamptz,
    p.id, p.username collate "default", p.name collate "default", p.state, p.admin, p.external, p.can_create_group, p.projects_limit,
    case when not p.banned then p.role end, p.banned, held.grants,
    -- An Owner sees every group anyway. A list asks about one person, whose search is then made once.
    case when has_nodes and n.kind = 'group' and held.grants is null and (p.banned or p.role <> 'owner') then n.id = any (
      case when p.id = user_ids[1] then (select groups_above_projects_of(user_ids[1])) else groups_above_projects_of(p.id) end) end,
    (select json_agg(json_build_object('nodeId', s.node_id, 'key', s.key, 'value', s.value, 'locked', s.locked))
     from (select * from settings where has_nodes and node_id = any (n.lineage) order by array_position(n.lineage, node_id)) s)
  from unnest(node_ids, user_ids, usernames) with ordinality as q (node_id, user_id, username, position)
  left join nodes n on has_nodes and n.id = q.node_id
  left join lateral (
    select * from people where id = q.user_id and (role is not null or banned) and state <> 'deleted'
    union all
    select * from people where username_key = q.username and (role is not null or banned) and state <> 'deleted'
    limit 1) p on true
  cross join lateral (
    select bool_or(a.archived) as archived, bool_or(a.marked_for_deletion_at is not null) as scheduled
    from nodes a
    where has_nodes and a.id = any (n.lineage) and (a.archived or a.marked_for_deletion_at is not null)) frozen
  cross join lateral (
    select json_agg(json_build_array(g.access_level, g.member_of, g.member_level, g.shared_group_id,
      g.group_share_level, g.invited_group_id, g.project_share_level, g.expires_at)) as grants
    from grants_for(p.id, n.id, n.lineage) g where has_nodes and not p.banned) held
  where q.node_id is null or n.id is not null
$$;

-- Deletes the redirects at and below a top-level path, in every organization, when someone else
-- takes that path.
CREATE OR REPLACE FUNCTION forget_redirects(top_level_key text)
 RETURNS void
 LANGUAGE sql
 SECURITY DEFINER
 SET search_path TO 'public', 'pg_temp'
AS $$
  delete from redirects
  where path_key = top_level_key or (path_key > top_level_key || '/' and path_key < top_level_key || '0')
$$;

-- Returns one person's grants on some nodes, each at the node where it begins. target_lineage has the
-- lineages of all the nodes. grants_along, grants_of and grants_on state the same rule, so change all
-- three together.
CREATE OR REPLACE FUNCTION grants_along(person_id bigint, target_ids bigint[], target_lineage bigint[])
 RETURNS TABLE(
   user_id bigint,
   node_id bigint,
   access_level integer,
   member_of bigint,
   member_level integer,
   shared_group_id bigint,
   group_share_level integer,
   invited_group_id bigint,
   project_share_level integer,
   expires_at date)
 LANGUAGE sql
 STABLE
AS $$
  select user_id, node_id, access_level, member_of, member_level, shared_group_id,
    group_share_level, null::bigint, null::int, expires_at
  from group_grants_for(person_id, target_lineage)
  union all
  select person_id, s.node_id, least(g.access_level, s.access_level), g.member_of, g.member_level,
    g.shared_group_id, g.group_share_level, s.group_id, s.access_level, least(g.expires_at, s.expires_at)
  from live_shares s
  join nodes invited on invited.id = s.group_id
  cross join lateral (select * from group_grants_for(person_id, invited.lineage) offset 0) g
  where s.node_id = any (target_ids) and s.kind = 'project' and not shares_are_locked(s.node_id)
$$;

-- Returns one person's grants on one node.
CREATE OR REPLACE FUNCTION grants_for(person_id bigint, target_id bigint, target_lineage bigint[])
 RETURNS TABLE(
   user_id bigint,
   node_id bigint,
   access_level integer,
   member_of bigint,
   member_level integer,
   shared_group_id bigint,
   group_share_level integer,
   invited_group_id bigint,
   project_share_level integer,
   expires_at date)
 LANGUAGE sql
 STABLE
AS $$
  select * from grants_along(person_id, array[target_id], target_lineage)
$$;

-- Returns all of one person's grants, each at the node where it begins. Keep this function in step
-- with grants_along and grants_on.
CREATE OR REPLACE FUNCTION grants_of(person_id bigint)
 RETURNS TABLE(
   user_id bigint,
   node_id bigint,
   access_level integer,
   member_of bigint,
   member_level integer,
   shared_group_id bigint,
   group_share_level integer,
   invited_group_id bigint,
   project_share_level integer,
   expires_at date)
 LANGUAGE sql
 STABLE
AS $$
      select user_id, node_id, access_level, member_of, member_level, shared_group_id,
        group_share_level, null::bigint, null::int, expires_at
      from group_grants where user_id = person_id
      union all
      select
  g.user_id, s.node_id, least(g.access_level, s.access_level), g.member_of, g.member_level,
  g.shared_group_id, g.group_share_level, s.group_id, s.access_level, least(g.expires_at, s.expires_at)
      from group_grants g
      join nodes granted on granted.id = g.node_id and granted.kind = 'group'
      cross join lateral (
        select s.* from nodes invited join live_shares s on s.group_id = invited.id
        where invited.kind = 'group' and invited.trail >= granted.trail
          and invited.trail < granted.trail_end and s.kind = 'project'
        offset 0) s
      where g.user_id = person_id and not shares_are_locked(s.node_id)
$$;

-- Returns everyone's grants on one node. Keep this function in step with grants_along and grants_of.
CREATE OR REPLACE FUNCTION grants_on(target_id bigint, target_lineage bigint[])
 RETURNS TABLE(
   user_id bigint,
   node_id bigint,
   access_level integer,
   member_of bigint,
   member_level integer,
   shared_group_id bigint,
   group_share_level integer,
   invited_group_id bigint,
   project_share_level integer,
   expires_at date)
 LANGUAGE sql
 STABLE
AS $$
      select user_id, node_id, access_level, member_of, member_level, shared_group_id,
        group_share_level, null::bigint, null::int, expires_at
      from group_grants where node_id = any (target_lineage)
      union all
      select
  g.user_id, s.node_id, least(g.access_level, s.access_level), g.member_of, g.member_level,
  g.shared_group_id, g.group_share_level, s.group_id, s.access_level, least(g.expires_at, s.expires_at)
      from live_shares s
      join nodes invited on invited.id = s.group_id
      cross join lateral (select * from group_grants where node_id = any (invited.lineage) offset 0) g
      where s.node_id = target_id and s.kind = 'project' and not shares_are_locked(s.node_id)
$$;

-- Returns one person's rows of the view group_grants along a lineage, by index lookups alone.
CREATE OR REPLACE FUNCTION group_grants_for(person_id bigint, lineage bigint[])
 RETURNS SETOF group_grants
 LANGUAGE sql
 STABLE
AS $$
  select user_id, node_id, access_level, node_id, access_level, null::bigint, null::int, expires_at
  from live_members where user_id = person_id and node_id = any (lineage) and access_level > 5
  union all
  select person_id, s.node_id, least(m.access_level, s.access_level), s.group_id, m.access_level,
    s.node_id, s.access_level, least(m.expires_at, s.expires_at)
  from live_shares s cross join lateral (
    select access_level, expires_at from live_members where user_id = person_id and node_id = s.group_id offset 0) m
  where s.kind = 'group' and s.node_id = any (lineage) and m.access_level > 5
$$;

-- Returns the ids of the nodes that contain a project in which a person has a role. The person may
-- see those groups.
CREATE OR REPLACE FUNCTION groups_above_projects_of(person_id bigint)
 RETURNS bigint[]
 LANGUAGE plpgsql
 STABLE
 SET plan_cache_mode TO 'force_generic_plan'
 SET enable_seqscan TO 'off'
 SET enable_bitmapscan TO 'off'
 SET enable_hashjoin TO 'off'
 SET enable_mergejoin TO 'off'
 SET enable_material TO 'off'
 SET enable_memoize TO 'off'
AS $$
  begin
    return array(select distinct unnest(r.lineage) from projects_reached_by(person_id) r);
  end
$$;

-- Installs the fence's triggers on every table. A migration that adds a table must end by calling
-- this function.
CREATE OR REPLACE FUNCTION guard_tables()
 RETURNS void
 LANGUAGE plpgsql
AS $$
  declare
    guarded regclass;
  begin
    for guarded in select relation from data_tables union select unnest('{outbox,operations}'::regclass[]) loop
      execute format('create or replace trigger guard_writes before insert or update or delete on %s
        for each statement execute function guard_writes()', guarded);
    end loop;
    for guarded in select relation from data_tables loop
      execute format($trigger$create or replace trigger record_change after insert or update or delete on %s
        for each row when (current_setting('canopy.watched', true) = 'on') execute function record_change()$trigger$, guarded);
      continue when node_columns(guarded) is null;
      execute format($trigger$create or replace trigger refuse_if_held after insert or update or delete on %s
        for each row when (current_setting('canopy.holding', true) = 'on') execute function refuse_if_held(%s)$trigger$,
        guarded, array_to_string(node_columns(guarded), ', '));
    end loop;
  end
$$;
REVOKE EXECUTE ON FUNCTION guard_tables FROM service_role;

-- Refuses a write while the organization is frozen or in another cell. During a relocation it also
-- switches on the row triggers record_change and refuse_if_held.
CREATE OR REPLACE FUNCTION guard_writes()
 RETURNS trigger
 LANGUAGE plpgsql
AS $$
  declare
    here record;
  begin
    if current_setting('canopy.relocating', true) = 'on' then
      return null;
    end if;
    perform pg_advisory_xact_lock_shared(2, hashint8(current_organization()));
    -- In a crossing or a cascade, row-level security shows these queries every organization.
    select (select state from residences where organization_id = current_organization()) as state,
      exists (select from residences where state <> 'resident' and state in ('leaving', 'closing', 'frozen')) as watched,
      exists (select from held_nodes where organization_id = current_organization()) as holding
    into here;
    if here.state in ('frozen', 'arriving', 'gone') or (here.state = 'closing' and tg_table_name = 'outbox') then
      raise sqlstate 'CN001' using message = 'the organization is being moved, and takes no writes here';
    end if;
    if here.watched then perform set_config('canopy.watched', 'on', true); end if;
    if here.holding then perform set_config('canopy.holding', 'on', true); end if;
    return null;
  end
$$;

-- Moves published events out of the outbox, and stores the stream position of each.
CREATE OR REPLACE FUNCTION keep_published(ids bigint[], sequences bigint[])
 RETURNS void
 LANGUAGE sql
 SECURITY DEFINER
 SET search_path TO 'public', 'pg_temp'
AS $$
  update unconfirmed_events u set suspicion = null, sequence = sequences[array_position(ids, u.id)],
    published_at = case when u.sequence = sequences[array_position(ids, u.id)] then u.published_at else now() end
  where u.id = any (ids);
  with published as (delete from outbox where id = any (ids) returning *)
  insert into unconfirmed_events (organization_id, id, cell, subject, event, event_id, sequence)
  select organization_id, id, cell, subject, event, (event ->> 'id')::uuid, sequences[array_position(ids, id)]
  from published on conflict (id) do nothing;
$$;

-- Returns one page of a cell's unconfirmed events, without their contents.
CREATE OR REPLACE FUNCTION list_unconfirmed(destination text, after bigint, most integer)
 RETURNS TABLE(id bigint, subject text, event_id uuid, sequence bigint)
 LANGUAGE sql
 STABLE SECURITY DEFINER
 SET search_path TO 'public', 'pg_temp'
AS $$
  select id, subject, event_id, sequence from unconfirmed_events
  where cell = destination and id > after and suspicion is null order by id limit most
$$;

-- Finds the organization and the node that an id, a path or an old path refers to, anywhere in the
-- cell.
CREATE OR REPLACE FUNCTION locate(types text[], ids bigint[], paths text[])
 RETURNS TABLE(question integer, organization_id bigint, node_id bigint, redirected boolean)
 LANGUAGE plpgsql
 STABLE SECURITY DEFINER
 SET search_path TO 'public', 'pg_temp'
 SET plan_cache_mode TO 'force_generic_plan'
 SET enable_seqscan TO 'off'
 SET enable_bitmapscan TO 'off'
 SET enable_hashjoin TO 'off'
 SET enable_mergejoin TO 'off'
 SET enable_material TO 'off'
 SET enable_memoize TO 'off'
AS $$
  begin
    return query
    select q.position::int, found.organization_id, found.id, found.redirected
    from unnest(types, ids, paths) with ordinality as q (type, id, path, position)
    cross join lateral (
      select n.organization_id, n.id, n.kind, false as redirected from nodes n
        where q.type <> 'organization' and q.id is not null and n.id = q.id
      union all
      select n.organization_id, n.id, n.kind, false from nodes n
        where q.type <> 'organization' and q.path is not null and n.full_path_key = q.path
      union all
      select n.organization_id, n.id, n.kind, true from redirects r join nodes n on n.id = r.node_id
        where q.type <> 'organization' and q.path is not null and r.path_key = q.path
      union all
      select o.organization_id, null, 'organization', false from organizations o
        where q.type = 'organization' and o.organization_id = q.id
      union all
      select o.organization_id, null, 'organization', false from organizations o
        where q.type = 'organization' and o.path_key = q.path
      limit 1) found
    where found.kind = q.type or (q.type = 'namespace' and found.kind in ('group', 'personal'));
  end
$$;

-- Finds the organization that has an invitation, by the digest of the invitation's link.
CREATE OR REPLACE FUNCTION locate_invitation(link_digest text)
 RETURNS SETOF bigint
 LANGUAGE sql
 STABLE SECURITY DEFINER
 SET search_path TO 'public', 'pg_temp'
AS $$
  select organization_id from invitations where digest = link_digest
$$;

-- Counts the unpublished events, and measures the age of the oldest event and stored operation, for
-- the metrics.
CREATE OR REPLACE FUNCTION measure_backlog()
 RETURNS TABLE(
   events bigint,
   events_lag double precision,
   follow_ups_lag double precision,
   queue_lag double precision)
 LANGUAGE sql
 STABLE SECURITY DEFINER
 SET search_path TO 'public', 'pg_temp'
AS $$
  select (select count(*) from (select from outbox limit 100000) as counted),
    coalesce((select extract(epoch from now() - (event ->> 'time')::timestamptz) from outbox order by id limit 1), 0),
    coalesce(extract(epoch from now() - min(created_at) filter (where not queued)), 0),
    coalesce(extract(epoch from now() - min(created_at) filter (where queued)), 0)
  from operations
$$;

-- Counts the unconfirmed events, and returns the age of the oldest.
CREATE OR REPLACE FUNCTION measure_unconfirmed()
 RETURNS TABLE(events bigint, lag double precision)
 LANGUAGE sql
 STABLE SECURITY DEFINER
 SET search_path TO 'public', 'pg_temp'
AS $$
  select (select count(*) from (select from unconfirmed_events limit 100000) as counted),
    coalesce((select extract(epoch from now() - published_at) from unconfirmed_events order by id limit 1), 0)
$$;

-- Returns the columns by which a table's rows belong to a group or project. A transfer takes such
-- rows along.
CREATE OR REPLACE FUNCTION node_columns(relation regclass)
 RETURNS text[]
 LANGUAGE sql
 STABLE
AS $$
  select array_agg(attname::text order by attnum) from pg_attribute a
  where attrelid = relation and attname <> 'organization_id' and (
    attname = 'node_id' or (relation = to_regclass('nodes') and attname = 'id') or exists (
      select from pg_constraint where conrelid = relation and confrelid = to_regclass('nodes') and a.attnum = any (conkey)))
$$;

-- Returns the nodes of the given kinds on which a person has at least the access level "lowest".
CREATE OR REPLACE FUNCTION nodes_held_by(person_id bigint, lowest integer, kinds text[] DEFAULT '{group,project}'::text[])
 RETURNS TABLE(id bigint)
 LANGUAGE plpgsql
 STABLE ROWS 10
 SET plan_cache_mode TO 'force_generic_plan'
 SET enable_seqscan TO 'off'
 SET enable_bitmapscan TO 'off'
 SET enable_hashjoin TO 'off'
 SET enable_mergejoin TO 'off'
 SET enable_material TO 'off'
 SET enable_memoize TO 'off'
AS $$
    begin
      return query select below.id from (
  select n.* from (select distinct g.node_id from grants_of(person_id) g where g.access_level >= lowest) as granted
  cross join lateral (select kind, lineage, trail, trail_end from nodes where nodes.id = granted.node_id offset 0) as n) as top cross join lateral (
  select split_part(n.trail, '.', -2)::bigint as id from unnest(array_remove(kinds, 'personal')) as wanted
  cross join lateral (
    select trail from nodes where kind = wanted and trail >= top.trail and trail < top.trail_end offset 0) as n) as below;
    end
$$;

-- Returns the nodes on which a person has a role (is_held is true), and the groups above the
-- projects among them.
CREATE OR REPLACE FUNCTION nodes_related_to(person_id bigint, kinds text[])
 RETURNS TABLE(id bigint, is_held boolean)
 LANGUAGE plpgsql
 STABLE ROWS 10
 SET plan_cache_mode TO 'force_generic_plan'
 SET enable_seqscan TO 'off'
 SET enable_bitmapscan TO 'off'
 SET enable_hashjoin TO 'off'
 SET enable_mergejoin TO 'off'
 SET enable_material TO 'off'
 SET enable_memoize TO 'off'
AS $$
    begin
      return query
      select related.* from (
  select n.* from (select distinct g.node_id from grants_of(person_id) g where g.access_level >= 10) as granted
  cross join lateral (select kind, lineage, trail, trail_end from nodes where nodes.id = granted.node_id offset 0) as n) as top cross join lateral (
        select below.id, true from (
  select split_part(n.trail, '.', -2)::bigint as id from unnest(array_remove(kinds, 'personal')) as wanted
  cross join lateral (
    select trail from nodes where kind = wanted and trail >= top.trail and trail < top.trail_end offset 0) as n) as below
        union all
        select unnest(trim_array(top.lineage, 1)), false
        where kinds && '{group,personal}' and (top.kind = 'project' or (
          select true from nodes n where n.kind = 'project' and n.trail > top.trail and n.trail < top.trail_end limit 1))
      ) as related;
    end
$$;

-- Finds the organizations in which an account is named as an author, so that the Ghost User can
-- replace it.
CREATE OR REPLACE FUNCTION organizations_authored_in(author_id bigint)
 RETURNS SETOF bigint
 LANGUAGE sql
 STABLE SECURITY DEFINER
 SET search_path TO 'public', 'pg_temp'
AS $$
  select organization_id from nodes where creator_id = author_id
  union select organization_id from members where created_by = author_id
$$;

-- Finds the organizations that have an expired membership or share, or a group or project that is
-- due for its purge.
CREATE OR REPLACE FUNCTION organizations_due_for_sweep(retention_days integer)
 RETURNS SETOF bigint
 LANGUAGE sql
 STABLE SECURITY DEFINER
 SET search_path TO 'public', 'pg_temp'
AS $$
  select organization_id from members where expires_at <= current_date
  union select organization_id from shares where expires_at <= current_date
  union select organization_id from nodes
    where marked_for_deletion_at < now() - retention_days * interval '1 day'
$$;

-- Finds the organizations that have an expired invitation.
CREATE OR REPLACE FUNCTION organizations_with_expired_invitations()
 RETURNS SETOF bigint
 LANGUAGE sql
 STABLE SECURITY DEFINER
 SET search_path TO 'public', 'pg_temp'
AS $$
  select distinct organization_id from invitations where void_at <= now()
$$;

-- Waits until every transaction that is running in the current organization has ended.
CREATE OR REPLACE FUNCTION outlast_readers()
 RETURNS void
 LANGUAGE sql
RETURN pg_advisory_xact_lock(1, hashint8(current_organization()));

-- Waits until every transaction that has written in the current organization has ended.
CREATE OR REPLACE FUNCTION outlast_writers()
 RETURNS void
 LANGUAGE sql
RETURN pg_advisory_xact_lock(2, hashint8(current_organization()));

-- Returns the people whom a plain User finds in the users overview. An id may be listed for someone
-- who is no longer a User.
CREATE OR REPLACE FUNCTION people_seen_by(person_id bigint, visibilities text[])
 RETURNS TABLE(id bigint)
 LANGUAGE plpgsql
 STABLE ROWS 10
 SET plan_cache_mode TO 'force_generic_plan'
 SET enable_seqscan TO 'off'
 SET enable_bitmapscan TO 'off'
 SET enable_hashjoin TO 'off'
 SET enable_mergejoin TO 'off'
 SET enable_material TO 'off'
 SET enable_memoize TO 'off'
AS $$
  declare
    near bigint[] := array(
      select held.id from nodes_held_by(person_id, 10) as held
      union select unnest(n.lineage) from grants_of(person_id) g join nodes n on n.id = g.node_id);
    invited bigint[] := array(
      select distinct unnest(n.lineage) from live_shares s join nodes n on n.id = s.group_id
      where s.node_id = any (near) and s.kind = 'project' and not shares_are_locked(s.node_id));
    sources bigint[] := near || invited || array(
      select n.id from nodes n where n.visibility <> 'private' and n.kind <> 'personal' and n.visibility = any (visibilities));
    shared_with bigint[] := array(
      select s.group_id from live_shares s where s.node_id = any (near || invited) and s.kind = 'group');
  begin
    return query
    select person_id
    union select m.user_id from live_members m where m.node_id = any (sources || shared_with) and m.access_level > 5;
  end
$$;

-- Returns the lineage of each node on which a person has a grant, if that node is a project or
-- contains one.
CREATE OR REPLACE FUNCTION projects_reached_by(person_id bigint)
 RETURNS TABLE(lineage bigint[])
 LANGUAGE sql
 STABLE
AS $$
  select granted.lineage
  from grants_of(person_id) g join nodes granted on granted.id = g.node_id
  where granted.kind = 'project' or (
    select true from nodes below
    where below.kind = 'project' and below.trail > granted.trail and below.trail < granted.trail_end
    limit 1)
$$;

-- Deletes the current organization's rows from every data table. The catalogue lists the tables, so
-- a new one cannot be forgotten.
CREATE OR REPLACE FUNCTION purge_organization()
 RETURNS void
 LANGUAGE plpgsql
 SECURITY DEFINER
 SET search_path TO 'public', 'pg_temp'
AS $$
  declare
    purged regclass;
  begin
    for purged in select relation from data_tables order by relation desc loop
      execute format('delete from %s where organization_id = current_organization()', purged);
    end loop;
  end
$$;

-- Tells whether a person has a role in a project below a group. Only access_facts_here calls this
-- function.
CREATE OR REPLACE FUNCTION reaches_project_below(person_id bigint, top_id bigint)
 RETURNS boolean
 LANGUAGE plpgsql
 STABLE
AS $$
  begin
    return exists (select from projects_reached_by(person_id) r where top_id = any (r.lineage));
  end
$$;

-- Records a changed row while its organization is being moved, so that the other cell can replay
-- the change.
CREATE OR REPLACE FUNCTION record_change()
 RETURNS trigger
 LANGUAGE plpgsql
 SECURITY DEFINER
 SET search_path TO 'public', 'pg_temp'
 SET "TimeZone" TO 'UTC'
 SET "DateStyle" TO 'ISO'
AS $$
  begin
    insert into changes (organization_id, table_name, before, after)
    select organization_id, tg_table_name, old::text, new::text from residences
    where organization_id = coalesce(new.organization_id, old.organization_id)
      and state in ('leaving', 'closing', 'frozen');
    return null;
  end
$$;

-- Refuses a write to a group or project that is frozen for a transfer. The trigger's arguments are
-- the columns that name a node.
CREATE OR REPLACE FUNCTION refuse_if_held()
 RETURNS trigger
 LANGUAGE plpgsql
AS $$
  begin
    if exists (
      select from unnest(array[to_jsonb(old), to_jsonb(new)]) as image, unnest(tg_argv) as name
      cross join lateral (select (image ->> name)::bigint as id offset 0) as named
      where exists (select from held_nodes h where h.organization_id = current_organization() and h.id = named.id offset 0))
    then
      raise sqlstate 'CN001' using message = 'the group is being transferred, and takes no writes just now';
    end if;
    return null;
  end
$$;

-- Returns the current organization's nodes whose names may contain a search term. It runs as the
-- owner, because row-level security keeps PostgreSQL from using the trigram index.
CREATE OR REPLACE FUNCTION search_candidates(term text, most integer)
 RETURNS bigint[]
 LANGUAGE plpgsql
 STABLE SECURITY DEFINER
 SET search_path TO 'public', 'pg_temp'
 SET enable_seqscan TO 'off'
 SET enable_indexscan TO 'off'
 SET plan_cache_mode TO 'force_generic_plan'
AS $$
  declare
    -- Each line of the term is a word or phrase that a match must contain. Runs that do not overlap
    -- tell nearly as much as all runs, and each common one costs a pass over its entries.
    wanted int[] := array(
      select unnest(trigrams(current_organization(), substr(word, least(at, length(word) - 2), 3)))
      from string_to_table(term, chr(10)) as word, generate_series(1, least(length(word), 24), 3) as at
      where length(word) >= 3 order by at limit 16);
    ids bigint[];
  begin
    if wanted = '{}' then return null; end if;
    ids := array(
      select node_id from search_texts
      where trigrams(organization_id, search) @> wanted and organization_id - current_organization() = 0 limit most + 1);
    return case when cardinality(ids) <= most then ids end;
  end
$$;

-- Returns the settings that are stored at the organization and along a lineage, each with its
-- depth.
CREATE OR REPLACE FUNCTION settings_along(lineage bigint[])
 RETURNS TABLE(node_id bigint, key text, value jsonb, locked boolean, depth integer)
 LANGUAGE sql
 STABLE
AS $$
  select node_id, key, value, locked, 0 from settings where node_id is null
  union all
  select node_id, key, value, locked, array_position(lineage, node_id)
  from settings where node_id = any (lineage)
$$;

-- Tells whether the setting share_with_group_lock is on for a project, in which case the project's
-- shares grant nothing.
CREATE OR REPLACE FUNCTION shares_are_locked(project_id bigint)
 RETURNS boolean
 LANGUAGE plpgsql
 STABLE
AS $$
  begin
    return coalesce((
      select s.value = 'true' from nodes n, settings_along(n.lineage) s
      where n.id = project_id and s.key = 'share_with_group_lock'
      order by s.locked desc, case when s.locked then s.depth else -s.depth end limit 1), false);
  end
$$;

-- Keeps a node's row in search_texts up to date.
CREATE OR REPLACE FUNCTION store_search_text()
 RETURNS trigger
 LANGUAGE plpgsql
AS $$
  begin
    insert into search_texts values (new.organization_id, new.id, new.search)
    on conflict (organization_id, node_id) do update set search = excluded.search where search_texts.search <> excluded.search;
    return null;
  end
$$;

-- Leases the stored operations that are due, in every organization that accepts writes.
CREATE OR REPLACE FUNCTION take_due_operations(from_queue boolean, most integer)
 RETURNS SETOF operations
 LANGUAGE plpgsql
 SECURITY DEFINER
 SET search_path TO 'public', 'pg_temp'
AS $$
  declare
    due bigint[] := array(
      select id from operations o
      where queued = from_queue and run_after <= now() and not exists (
        select from residences r where r.organization_id = o.organization_id and state not in ('resident', 'leaving'))
      order by run_after, id limit most for update skip locked);
  begin
    if due = '{}' then return; end if;
    return query update operations
      set attempts = attempts + 1,
        run_after = now() + case when queued then 40 else least(attempts + 1, 5) end * interval '1 second'
      where id = any (due) returning *;
  end
$$;

-- Returns the next events to publish to a cell, unless another relay is publishing to that cell.
CREATE OR REPLACE FUNCTION take_events(destination text, most integer)
 RETURNS TABLE(id bigint, organization_id bigint, subject text, event json, is_lost boolean)
 LANGUAGE plpgsql
 SECURITY DEFINER
 SET search_path TO 'public', 'pg_temp'
AS $$
  begin
    if not pg_try_advisory_xact_lock(hashtext('outbox'), hashtext(destination)) then return; end if;
    return query select u.id, u.organization_id, u.subject, u.event, u.suspicion = 'lost'
      from unconfirmed_events u where u.cell = destination and u.suspicion is not null order by u.id limit most;
    if found then return; end if;
    return query select o.id, o.organization_id, o.subject, o.event, false
      from outbox o where o.cell = destination order by o.id limit most;
  end
$$;

-- Returns unpublished events to the relay of release 0.1.0, which may run during an upgrade.
CREATE OR REPLACE FUNCTION take_outbox(destination text, most integer)
 RETURNS SETOF outbox
 LANGUAGE plpgsql
 SECURITY DEFINER
 SET search_path TO 'public', 'pg_temp'
AS $$
  begin
    if pg_try_advisory_xact_lock(hashtext('outbox'), hashtext(destination)) then
      return query select * from outbox where cell = destination order by id limit most;
    end if;
  end
$$;

-- Splits a text into the three-character pieces by which names are indexed and searched.
CREATE OR REPLACE FUNCTION trigrams(organization_id bigint, text text)
 RETURNS integer[]
 LANGUAGE sql
 IMMUTABLE PARALLEL SAFE STRICT
RETURN ARRAY(SELECT DISTINCT hashtext(((trigrams.organization_id)::text || (substr(trigrams.text, at.at, 3) COLLATE "C"))) AS hashtext FROM generate_series(1, (length(trigrams.text) - 2)) at(at));
