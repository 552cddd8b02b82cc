/*
 * The headings that Canopy knows. Each pattern is matched against a heading in lower case, without
 * accents, spaces, punctuation or remarks in brackets. To support another export, extend a pattern.
 */

const EMAIL = [
  '(work|business|user|invite|invitee|primary|member|employee)?e?mail(address|adresse?|adres|adress|id)?(es|s)?(toinvite)?',
  'e?mail1(address|value)?',
  '(adresse)?(de)?(e?mail|courriel|messagerie)',
  '(direccionde)?correo(electronico)?',
  '(indirizzo|enderecode|adres)e?mail',
  '(indirizzo(di)?)?postaelettronica',
  'epost(a|adress|adresse)?|sahkoposti(osoite)?',
  '(адрес)?(электронн(ая|ои))?почт[аы]',
  'メール(アドレス)?|(电子)?(邮箱|邮件)(地址)?|電子郵件(地址)?|이메일(주소)?',
];

const HEADINGS = {
  email: new RegExp(`^(${EMAIL.join('|')})$`),
  /** A further address of the same person, which is used if the row has no first address. */
  spareEmail:
    /^(e?mail(address|adresse)?[23](address|adresse|value)?|upn|userprincipalname|benutzerprinzipalname|nomdutilisateurprincipal|nombreprincipalde(l)?usuario)$/,
  /** Translations are left out on purpose, because they as often head a column of job titles. */
  role: /^(role|access(level)?)s?$/,
  group: /^group(path|fullpath)?s?$/,
  /** GitLab's exports name the group or project of each membership under "Path". */
  path: /^((full)?path|project(path|fullpath)?|grouporproject(path)?)$/,
  expiry:
    /^((access|membership)?(expires(at|on)?|expired|expiry(date)?|expiration(date|timestamp)?)|validuntil|ablaufdatum|gultigbis|datedexpiration|fechade(caducidad|vencimiento))$/,
  status:
    /^((account|user|member|membership|employee|employment|konto)?(status|state)|(member|membership)type|statut|etat|estado|stato|статус|ステータス|状态)$/,
  enabled:
    /^((account|is|konto)?(enabled|active|aktiviert|aktiv)|actif|compteactive|activo|cuentahabilitada)$/,
  disabled:
    /^((account|is|signin)?(blocked|disabled|suspended|deactivated|deleted|archived)|block(credentials?|signin)|gesperrt|anmeld\p{L}*blockier\p{L}*|bloquer\p{L}*|bloquear\p{L}*)$/u,
};
export type Meaning = keyof typeof HEADINGS;
const MEANINGS = Object.keys(HEADINGS) as Meaning[];

/** An address under such a heading is not the person's own, or is not meant for daily use. */
const OTHER_ADDRESS =
  /manager|supervisor|reportsto|assistant|sponsor|approver|inviter|(invited|created|added|modified)by|group|gruppe|grupo|recovery|emergency|alternat|secondary|proxy|newprimary|vorgesetzt|responsable|gerente|wiederherstell|recupera/;

/** Such a heading may say where a role applies, although Canopy does not read its column. */
const PLACE =
  /group|grupp|grupo|groep|групп|グループ|proje[ck]?t|proyecto|progetto|проект|プロジェクト|team|equipe|equipo|repo(s|sitory|sitories)?$|namespace|channel|path|pfad|chemin|^source$|^scope$/;

export function normalize(text: string): string {
  return text
    .toLowerCase()
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize('NFC')
    .replace(/[^\p{L}\p{N}@]/gu, '');
}

function nameIn(heading: string): string {
  const plain = heading.slice(0, 200).replace(/\([^()]*\)|\[[^[\]]*\]/g, '');
  return normalize(plain).replace(/required$/, '') || normalize(heading);
}

export function meaningOf(heading: string): Meaning | undefined {
  if (heading === '') return undefined;
  const name = nameIn(heading);
  const meaning = MEANINGS.find((each) => HEADINGS[each].test(name));
  return meaning === 'email' && namesOtherAddress(heading) ? undefined : meaning;
}

export function namesOtherAddress(heading: string): boolean {
  return OTHER_ADDRESS.test(normalize(heading));
}

export function mayNamePlace(heading: string): boolean {
  return PLACE.test(nameIn(heading));
}
