import { Id } from '@canopy/contracts';
import { z } from 'zod';

export const UserParam = z.object({ user_id: Id });
export type UserParam = z.infer<typeof UserParam>;

export const DeleteUserParams = UserParam.extend({ hard_delete: z.boolean().default(false) });
export type DeleteUserParams = z.infer<typeof DeleteUserParams>;
