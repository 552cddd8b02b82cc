import { z } from 'zod';

const BarePolicy = z.object({
  type: z.unknown().optional(),
  rules: z.array(z.object({ type: z.unknown().optional() })),
});

/** Returns the key of the list in which a policy belongs, judging by the types of its rules. */
function listFor({ type, rules }: z.infer<typeof BarePolicy>): string {
  if (typeof type === 'string' && /^\w{1,50}_policy$/.test(type)) return type;
  return rules.some((rule) => rule.type === 'pipeline' || rule.type === 'schedule')
    ? 'scan_execution_policy'
    : 'approval_policy';
}

/**
 * Refuses a file that is one policy or a list of policies with no key above it, which is how
 * GitLab's policy editor shows a policy. The error names the key to add.
 */
export const Wrapped = z.unknown().check(({ value, issues }) => {
  const isList = Array.isArray(value);
  const { data: policy } = BarePolicy.safeParse(isList ? value[0] : value);
  if (!policy) return;
  const remedy = isList
    ? `is a list of policies with no key above it. Put the list under ${listFor(policy)}`
    : `is a single policy. Make it an entry of a list under ${listFor(policy)}`;
  issues.push({
    code: 'custom',
    input: value,
    message: policy.type === undefined ? remedy : `${remedy}, and remove the policy's key type`,
  });
});
