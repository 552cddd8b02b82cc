/*
 * This file contains the demo's data. The organizations are firms of woodland creatures, so that
 * nobody mistakes them for real ones.
 */

type Visibility = 'private' | 'internal' | 'public';

/**
 * The demo's accounts, by username. Each has a display name, and a job title that is used in every
 * organization that the account joins.
 */
export const CREATURES = {
  owl: ['Barn Owl', 'Head of engineering'],
  badger: ['Badger', 'Platform engineer'],
  squirrel: ['Red Squirrel', 'Inventory lead'],
  hedgehog: ['Hedgehog', 'Security engineer'],
  wren: ['Wren', 'Designer'],
  mole: ['Mole', 'Data engineer'],
  fox: ['Fox', 'Contractor'],
  otter: ['Otter', 'Maintainer'],
  heron: ['Grey Heron', 'Navigator'],
  magpie: ['Magpie', 'Collector'],
} as const;
export type Creature = keyof typeof CREATURES;

export interface DemoNode {
  readonly name: string;
  readonly description: string;
  readonly visibility?: Visibility;
  readonly members?: Partial<Record<Creature, number>>;
  /**
   * The groups with which this group or project is shared. Each key is an invited group's full
   * path, and each value is the highest access level that the share gives.
   */
  readonly sharedWith?: Record<string, number>;
  readonly locks?: Record<string, unknown>;
  /** The account that has a pending request for access to this group or project. */
  readonly askedBy?: Creature;
  readonly archived?: true;
}

export interface DemoOrganization {
  readonly path: string;
  readonly name: string;
  readonly description: string;
  readonly visibility: Visibility;
  readonly owner: Creature;
  readonly users: Creature[];
  readonly banned: Creature[];
  readonly invited: string[];
  readonly locks: Record<string, unknown>;
  /** The organization's groups by full path, with each parent before its subgroups. */
  readonly groups: Record<string, DemoNode>;
  readonly projects: Record<string, DemoNode>;
}

const internal = { visibility: 'internal' } as const;
const open = { visibility: 'public' } as const;

export const ORGANIZATIONS: DemoOrganization[] = [
  {
    path: 'acorn-logistics',
    name: 'Acorn Logistics',
    description: 'Stores and delivers acorns all over the forest. A fictional company.',
    visibility: 'internal',
    owner: 'owl',
    users: ['badger', 'squirrel', 'hedgehog', 'wren', 'mole', 'fox', 'magpie'],
    banned: ['magpie'],
    invited: ['dormouse@example.com', 'toad@example.com'],
    locks: { default_branch: 'trunk' },
    groups: {
      burrow: {
        name: 'Burrow',
        description: 'What everything else runs on',
        ...internal,
        members: { badger: 40 },
        locks: { subgroup_creation_level: 'owner' },
      },
      'burrow/tunnels': {
        name: 'Tunnels',
        description: 'Networking, below ground',
        ...internal,
        members: { mole: 30 },
      },
      'burrow/prickles': { name: 'Prickles', description: 'Security', members: { hedgehog: 50 } },
      larder: {
        name: 'Larder',
        description: 'Stock, and where it was buried',
        ...internal,
        members: { squirrel: 50, mole: 20 },
      },
      'larder/winter': {
        name: 'Winter',
        description: 'Forecasts for the cold months',
        sharedWith: { 'burrow/tunnels': 30 },
      },
      glade: {
        name: 'Glade',
        description: 'What customers see',
        ...internal,
        members: { wren: 40, magpie: 10 },
      },
      visitors: { name: 'Visitors', description: 'Contractors', members: { fox: 30 } },
    },
    projects: {
      'burrow/root-system': {
        name: 'Root system',
        description: 'Infrastructure as code',
        ...internal,
      },
      'burrow/tunnels/gateway': { name: 'Gateway', description: 'The one way in', ...internal },
      'burrow/tunnels/molehill': {
        name: 'Molehill',
        description: 'The old load balancer',
        archived: true,
      },
      'burrow/prickles/fox-alarm': { name: 'Fox alarm', description: 'Intrusion detection' },
      'larder/acorn-api': {
        name: 'Acorn API',
        description: 'Counts every acorn',
        ...internal,
        members: { badger: 30 },
        askedBy: 'wren',
      },
      'larder/cache-map': {
        name: 'Cache map',
        description: 'Remembers the hiding places',
        sharedWith: { 'burrow/prickles': 25 },
      },
      'larder/winter/frost-model': {
        name: 'Frost model',
        description: 'Predicts the first frost',
        members: { mole: 40 },
      },
      'glade/storefront': {
        name: 'Storefront',
        description: 'Order acorns online',
        sharedWith: { visitors: 20, burrow: 30 },
      },
      'glade/leaf-ui': { name: 'Leaf UI', description: 'The design system', ...internal },
    },
  },
  {
    path: 'riverbank-collective',
    name: 'Riverbank Collective',
    description: 'Open-source tools for life by the water. A fictional community.',
    visibility: 'public',
    owner: 'otter',
    users: ['heron', 'owl', 'badger'],
    banned: [],
    invited: ['kingfisher@example.com'],
    locks: {},
    groups: {
      riverbank: {
        name: 'Riverbank',
        description: 'All our public work',
        ...open,
        members: { heron: 40, owl: 20 },
      },
      'riverbank/boats': {
        name: 'Boats',
        description: 'For messing about in',
        ...open,
        members: { badger: 30 },
      },
      'riverbank/holt': { name: 'Holt', description: "The stewards' own" },
    },
    projects: {
      'riverbank/tide-tables': {
        name: 'Tide tables',
        description: 'When the water rises',
        ...open,
      },
      'riverbank/boats/paddle': {
        name: 'Paddle',
        description: 'A small library for rowing',
        ...open,
        askedBy: 'fox',
      },
      'riverbank/holt/minutes': { name: 'Minutes', description: 'Notes of the meetings' },
    },
  },
];

/** The demo accounts that `canopy up --demo` suggests signing in as, each with a description. */
export const ROLES_TO_TRY: Partial<Record<Creature, string>> = {
  owl: 'an Owner of Acorn Logistics, and a User of Riverbank Collective',
  mole: 'a plain User, who reaches some projects through shares',
  fox: 'a contractor, who sees very little',
};
