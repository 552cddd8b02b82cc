import { normalize, type Meaning } from './headings';

const YES = /^(true|yes|y|1|x|wahr|ja|vrai|oui|verdadero|si|vero|verdadeiro|sim|waar|да)$/;
const NO = /^(false|no|n|0|falsch|nein|faux|non|falso|nao|onwaar|nee|нет)$/;

const INACTIVE =
  /^(deactivated|disabled|inactive|suspended|(ldap)?blocked|banned|archived|deleted|removed|terminated|deprovisioned|offboarded|awaiting|deaktiviert|gesperrt|inaktiv|archiviert|desactiv|suspendu|inactif|bloque|suspendid|inactiv|desativad|suspens|disattivat|sospes|gedeactiveerd|opgeschort|заблокирован|停止|無効|已停用)/;

/** These values mark a row that stands for a bot, a mailing list or a whole domain. */
const NOT_A_PERSON = /^(bot|group|customer|serviceaccount)$/;

/** GitLab lists such a role again for every place that it reaches. */
const INDIRECT = /^(inherited|indirect|shared)/;

/** Returns the reason to skip a row because of one of its cells, or null if there is none. */
export function reasonToSkip(meaning: Meaning, heading: string, cell: string): string | null {
  const value = normalize(cell);
  const because = `"${heading}" is "${cell.slice(0, 40)}"`;
  const inactive = meaning === 'status' ? INACTIVE : meaning === 'enabled' ? NO : YES;
  if (inactive.test(value)) return `The person is not active: ${because}`;
  if (NOT_A_PERSON.test(value)) return `The row is not a person: ${because}`;
  if (INDIRECT.test(value)) return `The role comes from another group: ${because}`;
  return null;
}
