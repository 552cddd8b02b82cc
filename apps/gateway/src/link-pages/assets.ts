import { ROLES } from '@canopy/policy';

const ROLE_NAMES = {
  default: 'user',
  owner: 'owner',
  ...Object.fromEntries(
    Object.entries(ROLES).map(([name, level]) => [level, name.replace('_', ' ')]),
  ),
};

export const STYLE = `
:root { color-scheme: light dark; font: 16px/1.5 system-ui, sans-serif; }
main { max-width: 26rem; margin: 4rem auto; padding: 0 1rem; }
h1 { font-size: 1.5rem; }
h2 { font-size: 1rem; margin-top: 2rem; }
label, input { display: block; width: 100%; box-sizing: border-box; }
input, button { font: inherit; padding: 0.5rem 0.75rem; border: 1px solid GrayText; border-radius: 6px; }
input { margin: 0.25rem 0 0.75rem; }
button { border: 0; background: #166534; color: #fff; cursor: pointer; }
#outcome:not(:empty) { padding: 0.75rem; border-left: 4px solid #166534; background: #8881; }
#outcome.refused { border-color: #dc2626; }
`;

export const SCRIPT = `
const token = location.pathname.split('/').pop();
const roles = ${JSON.stringify(ROLE_NAMES)};
const element = (id) => document.getElementById(id);

async function post(action, fields, session) {
  const response = await fetch('/api/v4/' + action, {
    method: 'POST',
    credentials: session || action === 'session' ? 'same-origin' : 'omit',
    headers: { 'content-type': 'application/json', 'x-csrf-token': session?.csrf_token ?? '' },
    body: JSON.stringify({ token, ...fields }),
  });
  const answer = response.status === 204 ? {} : await response.json();
  if (response.ok) return answer;
  if (response.status === 404 && action.startsWith('invitations/'))
    throw new Error('This invitation was used, replaced or taken back, or has expired. Ask for a new one.');
  const cause = answer.message ?? answer.error;
  if (typeof cause === 'string') throw new Error(cause.replace(/^\\d+ (\\w+ - )?/, ''));
  throw new Error(Object.entries(cause).map(([field, problems]) => 'The ' + field + ' ' + problems.join(', ')).join('. '));
}

function show(text, { refused = false, final = true } = {}) {
  element('outcome').textContent = text;
  element('outcome').className = refused ? 'refused' : '';
  element('choices').hidden = final;
}

for (const form of document.forms) {
  form.addEventListener('submit', async (event) => {
    event.preventDefault();
    try {
      const answer = await post(form.dataset.action, Object.fromEntries(new FormData(form)));
      if (form.dataset.action === 'session') await post('invitations/accept', {}, answer);
      show(form.dataset.done);
    } catch (error) {
      show(error.message, { refused: true, final: false });
    }
  });
}

if (element('offer')) {
  post('invitations/preview').then(
    ({ invited_by, email, source, access_level }) => {
      element('offer').textContent = invited_by + ' invited ' + email + ' to the ' + source.type + ' ' + source.name + ', as ' + roles[access_level] + '.';
    },
    (error) => show(error.message, { refused: true }),
  );
}
`;
