import { host } from '@canopy/host';
import { AccessRequestsHandlers } from './access-requests/access-requests.handlers';
import { AccessReviewHandlers } from './access-review/access-review.handlers';
import { ArchivingHandlers } from './archiving/archiving.handlers';
import { CopiesHandlers } from './copies/copies.handlers';
import { DecisionsHandlers } from './decisions/decisions.handlers';
import { DeletionHandlers } from './deletion/deletion.handlers';
import { AcceptanceHandlers } from './invitations/acceptance.handlers';
import { InvitationMail } from './invitations/invitation-mail';
import { InvitationsHandlers } from './invitations/invitations.handlers';
import { ListingsHandlers } from './listings/listings.handlers';
import { LookupsHandlers } from './lookups/lookups.handlers';
import { MembersHandlers } from './members/members.handlers';
import { migrations } from './migrations';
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

host({
  name: 'namespace',
  migrations,
  handlers: [
    AcceptanceHandlers,
    InvitationsHandlers,
    SeatsHandlers,
    DecisionsHandlers,
    AccessRequestsHandlers,
    ArchivingHandlers,
    CopiesHandlers,
    CreationHandlers,
    DeletionHandlers,
    ReservationsHandlers,
    LookupsHandlers,
    ListingsHandlers,
    MembersHandlers,
    MovesHandlers,
    NodesHandlers,
    PeopleHandlers,
    AccessReviewHandlers,
    SettingsHandlers,
    SharesHandlers,
    DryRunHandlers,
    TransfersHandlers,
  ],
  providers: () => [
    SupersededInvitations,
    Admissions,
    GovernanceCleanup,
    InvitationMail,
    Sweep,
    TopLevelPaths,
  ],
});
