import type { Mail } from '@canopy/contracts';
import { escapeHtml } from '@canopy/runtime';

const BODY =
  'font-family: system-ui, sans-serif; line-height: 1.5; color: #1f2937; max-width: 36em; margin: 2em auto';
const BUTTON =
  'display: inline-block; padding: 0.6em 1.2em; border-radius: 6px; background: #166534; color: #fff; text-decoration: none';

export function renderMail(
  { paragraphs, action }: Mail,
  baseUrl: string,
): { text: string; html: string } {
  const url = action && baseUrl + action.path;
  const button =
    url && `<a href="${escapeHtml(url)}" style="${BUTTON}">${escapeHtml(action.label)}</a>`;
  const blocks = [...paragraphs.map(escapeHtml), ...(button ? [button] : [])];
  return {
    text: `${[...paragraphs, ...(url ? [`${action.label}:\n${url}`] : [])].join('\n\n')}\n`,
    html: `<!doctype html>\n<html lang="en"><body style="${BODY}">\n${blocks.map((block) => `<p>${block}</p>\n`).join('')}</body></html>\n`,
  };
}
