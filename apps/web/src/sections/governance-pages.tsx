import { Bug, ClipboardCheck, Package, Radar, Scale, Ship, ThumbsUp } from 'lucide-react';
import { lazy } from 'react';
import type { GovernanceProps } from '../governance/common';
import type { SectionPage } from '../layout/section';

const Agents = lazy(() => import('../governance/agents/agents'));
const Approvals = lazy(() => import('../governance/approvals/approvals'));
const Compliance = lazy(() => import('../governance/compliance/compliance'));
const Dependencies = lazy(() => import('../governance/dependencies'));
const Policies = lazy(() => import('../governance/policies'));
const Report = lazy(() => import('../governance/vulnerabilities/report'));
const Scans = lazy(() => import('../governance/scans'));
const Vulnerability = lazy(() => import('../governance/vulnerabilities/vulnerability'));

/**
 * Returns the governance pages of an organization, a group or a project. Each page is offered only
 * if the viewer has the ability to read it at that level.
 */
export function governancePages(props: GovernanceProps): SectionPage[] {
  const { level, can } = props;
  const at = (name: string): string => `${level.type === 'organization' ? '' : '/-'}/${name}`;
  const inProject = can('read_vulnerability');
  const readsFindings = inProject || can('read_security_resource');
  return [
    {
      path: at('vulnerabilities'),
      link: ['Vulnerabilities', Bug],
      element: <Report {...props} />,
      if: readsFindings,
    },
    { path: at('vulnerabilities/:id'), element: <Vulnerability {...props} />, if: inProject },
    {
      path: at('dependencies'),
      link: ['Dependencies', Package],
      element: <Dependencies {...props} />,
      if: readsFindings,
    },
    { path: at('scans'), link: ['Scans', Radar], element: <Scans {...props} />, if: inProject },
    {
      path: at('approvals'),
      link: ['Approvals', ThumbsUp],
      element: <Approvals {...props} />,
      if: can('read_approval_rule'),
    },
    {
      path: at('policies'),
      link: ['Policies', Scale],
      element: <Policies {...props} />,
      if: can('read_security_policy'),
    },
    {
      path: at('compliance'),
      link: ['Compliance', ClipboardCheck],
      element: <Compliance {...props} />,
      if: can('read_compliance_status'),
    },
    {
      path: at('agents'),
      link: ['Kubernetes agents', Ship],
      element: <Agents {...props} />,
      if: can('read_cluster_agent'),
    },
  ];
}
