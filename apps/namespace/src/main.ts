import { host } from '@canopy/host';
import { AccessRequestsHandlers } from './access-requests/access-requests.handlers';
import { AccessHandlers } from './decisions/decisions.handlers';
import { ReviewHandlers } from './access-review/access-review.handlers';
import { CopiesHandlers } from './copies/copies.handlers';
import { HoldsHandlers } from './reservations/reservations.handlers';
import { AcceptanceHandlers } from './invitations/acceptance.handlers';
import { InvitationMail } from './invitations/invitation-mail';
import { InvitationsHandlers } from './invitations/invitations.handlers';
import { SupersededInvitations } from './rules/invitations';
import { ArchiveHandlers } from './archiving/archiving.handlers';
import { DeletionHandlers } from './deletion/deletion.handlers';
import { MoveHandlers } from './moves/moves.handlers';
import { Forgetting } from './rules/governance-cleanup';
import { Sweep } from './sweep/sweep';
import { LookupsHandlers } from './lookups/lookups.handlers';
import { ListingsHandlers } from './listings/listings.handlers';
import { MembersHandlers } from './members/members.handlers';
import { migrations } from './migrations';
import { CreationHandlers } from './nodes/creation.handlers';
import { NodesHandlers } from './nodes/nodes.handlers';
import { TopLevelPaths } from './rules/top-level-paths';
import { Admissions } from './rules/admissions';
import { PeopleHandlers } from './people/people.handlers';
import { SeatsHandlers } from './seats/seats.handlers';
import { SettingsHandlers } from './settings/settings.handlers';
import { SharesHandlers } from './shares/shares.handlers';
import { DryRunHandlers } from './transfers/dry-run.handlers';
import { TransfersHandlers } from './transfers/transfers.handlers';

host({
  name: 'namespace',
  migrations,
  handlers: [
    AcceptanceHandlers,
    InvitationsHandlers,
    SeatsHandlers,
    AccessHandlers,
    AccessRequestsHandlers,
    ArchiveHandlers,
    CopiesHandlers,
    CreationHandlers,
    DeletionHandlers,
    HoldsHandlers,
    LookupsHandlers,
    ListingsHandlers,
    MembersHandlers,
    MoveHandlers,
    NodesHandlers,
    PeopleHandlers,
    ReviewHandlers,
    SettingsHandlers,
    SharesHandlers,
    DryRunHandlers,
    TransfersHandlers,
  ],
  providers: () => [
    SupersededInvitations,
    Admissions,
    Forgetting,
    InvitationMail,
    Sweep,
    TopLevelPaths,
  ],
});
