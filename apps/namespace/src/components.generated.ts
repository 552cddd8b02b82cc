// Written by `npm run generate`. Do not edit.
import { AccessRequestsHandlers } from './access-requests/access-requests.handlers';
import { AccessReviewHandlers } from './access-review/access-review.handlers';
import { ArchivingHandlers } from './archiving/archiving.handlers';
import { CopiesHandlers } from './copies/copies.handlers';
import { DecisionsHandlers } from './decisions/decisions.handlers';
import { DeletionHandlers } from './deletion/deletion.handlers';
import { GroupLinksHandlers } from './group-links/group-links.handlers';
import { AcceptanceHandlers } from './invitations/acceptance.handlers';
import { InvitationMail } from './invitations/invitation-mail';
import { InvitationsHandlers } from './invitations/invitations.handlers';
import { ListingsHandlers } from './listings/listings.handlers';
import { LookupsHandlers } from './lookups/lookups.handlers';
import { MembersHandlers } from './members/members.handlers';
import { MovesHandlers } from './moves/moves.handlers';
import { CreationHandlers } from './nodes/creation.handlers';
import { NodesHandlers } from './nodes/nodes.handlers';
import { PeopleHandlers } from './people/people.handlers';
import { ReservationsHandlers } from './reservations/reservations.handlers';
import { Admissions } from './rules/admissions';
import { GovernanceCleanup } from './rules/governance-cleanup';
import { SupersededInvitations } from './rules/invitations';
import { TopLevelPaths } from './rules/top-level-paths';
import { SeatsHandlers } from './seats/seats.handlers';
import { SettingsHandlers } from './settings/settings.handlers';
import { SharesHandlers } from './shares/shares.handlers';
import { Sweep } from './sweep/sweep';
import { DryRunHandlers } from './transfers/dry-run.handlers';
import { TransfersHandlers } from './transfers/transfers.handlers';

export const controllers = [
  AccessRequestsHandlers,
  AccessReviewHandlers,
  ArchivingHandlers,
  CopiesHandlers,
  DecisionsHandlers,
  DeletionHandlers,
  GroupLinksHandlers,
  AcceptanceHandlers,
  InvitationsHandlers,
  ListingsHandlers,
  LookupsHandlers,
  MembersHandlers,
  MovesHandlers,
  CreationHandlers,
  NodesHandlers,
  PeopleHandlers,
  ReservationsHandlers,
  SeatsHandlers,
  SettingsHandlers,
  SharesHandlers,
  DryRunHandlers,
  TransfersHandlers,
];

export const providers = [
  InvitationMail,
  Admissions,
  GovernanceCleanup,
  SupersededInvitations,
  TopLevelPaths,
  Sweep,
];
