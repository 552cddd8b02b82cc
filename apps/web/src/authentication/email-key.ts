/**
 * Returns a text that is the same for every spelling of an email address: in any letter case,
 * composed or decomposed, and with its domain in Unicode or Punycode.
 */
export function emailKey(email: string): string {
  const at = email.lastIndexOf('@') + 1;
  const url = `http://${email.slice(at)}`;
  const domain = URL.canParse(url) ? new URL(url).hostname : email.slice(at).toLowerCase();
  return email.slice(0, at).toLowerCase().normalize('NFC') + domain;
}
