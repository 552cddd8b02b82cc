/*
 * Canopy's rules as pure functions, with no I/O: roles, the table of abilities, permission
 * decisions, cascading settings, and the validation of paths, names and email addresses. Start with
 * `abilities.ts` and `decide.ts`.
 */
export * from './abilities';
export * from './access-context';
export * from './admission';
export * from './conditions';
export * from './days';
export * from './decide';
export * from './emails';
export * from './features';
export * from './instance-abilities';
export * from './ip-addresses';
export * from './paths';
export * from './roles';
export * from './settings';
export * from './sign-in-requirements';
export * from './tenure';
export * from './visibility';
