import { ExternalIdentity } from '@canopy/contracts';
import { z } from 'zod';
import { UserParam } from '../../entities/user-params';
import { omittable } from '../../wire/coerce';
import { Text } from '../../wire/fields';
import { invalidParameter } from '../../wire/parameters';

export const IdentityParams = z.object({
  provider: omittable(ExternalIdentity.shape.provider).describe(
    'The name of an outside provider, such as `ldapmain`. Only administrators may send it, together with `extern_uid`',
  ),
  extern_uid: omittable(ExternalIdentity.shape.externUid).describe(
    'The id by which `provider` knows the person. Its case does not matter',
  ),
});

/** Returns the external identity that a request names, if any, and refuses half of one. */
export function identityOf({
  provider,
  extern_uid: externUid,
}: z.infer<typeof IdentityParams>): ExternalIdentity | undefined {
  if (provider && externUid) return { provider, externUid };
  if (provider || externUid)
    throw invalidParameter('extern_uid, provider provide all or none of parameters');
  return undefined;
}

export const RemoveIdentityParams = UserParam.extend({ provider: Text });
export type RemoveIdentityParams = z.infer<typeof RemoveIdentityParams>;
