import type { ParameterTable } from '../../apps/gateway/src/compatibility/parameter-table';
import { PARAMETER_TABLES } from '../../apps/gateway/src/compatibility/tables';
import { table } from './table';

const codes = (texts: readonly string[]) => texts.map((text) => `\`${text}\``).join(', ');

function rowsOf({ refused = [], ignored = [], othersRefusedBecause }: ParameterTable) {
  return [
    ...refused.map(({ names, unless, because }) => [
      codes(names),
      `Refused${unless === undefined ? '' : ` unless \`${unless}\``}, because ${because}`,
    ]),
    ...ignored.map(({ names, because }) => [codes(names), `Ignored, because ${because}`]),
    ...(othersRefusedBecause
      ? [["Any that is not one of Canopy's own", `Refused, because ${othersRefusedBecause}`]]
      : []),
  ];
}

function sectionOf(parameters: ParameterTable) {
  const routes = codes(parameters.routes.map((route) => route.replace(' ', ' /')));
  const honoured = parameters.honoured ? ` Honoured: ${codes(parameters.honoured)}.` : '';
  const rows = rowsOf(parameters);
  const others = rows.length > 0 ? `\n\n${table(['Parameter', 'In Canopy'], rows)}` : '';
  return `**${routes}.**${honoured}${others}`;
}

/** Writes the gateway's tables of GitLab's parameters as Markdown. */
export function gitlabParameters() {
  return PARAMETER_TABLES.map(sectionOf).join('\n\n');
}
