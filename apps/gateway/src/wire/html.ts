/** For the `_html` twins of text fields. Canopy renders no Markdown, so they hold the text itself. */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
