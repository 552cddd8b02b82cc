import { lazy, type ReactNode } from 'react';
import { Route, Routes } from 'react-router';
import { AdministratorsOnly, OrganizationPagesOnly, SignedInOnly } from './sections/route-guards';
import { Shell } from './shell/shell';

const Account = lazy(() => import('./sections/account-section'));
const Admin = lazy(() => import('./sections/admin-section'));
const AtPath = lazy(() => import('./sections/at-path'));
const Confirm = lazy(() => import('./authentication/confirm'));
const Explore = lazy(() => import('./home/explore'));
const FirstRun = lazy(() => import('./first-run/first-run'));
const Forgot = lazy(() => import('./authentication/forgot'));
const Home = lazy(() => import('./home/home'));
const Invitation = lazy(() => import('./authentication/invitation'));
const LinkIdentity = lazy(() => import('./authentication/link-identity'));
const Organization = lazy(() => import('./sections/organization-section'));
const Reset = lazy(() => import('./authentication/reset'));
const SignIn = lazy(() => import('./authentication/sign-in'));
const SignUp = lazy(() => import('./authentication/sign-up'));

/**
 * The console's top-level routes. Its own pages are under `/-/`, because every other path can
 * belong to a group, a project or a person.
 */
export function Pages(): ReactNode {
  return (
    <Routes>
      <Route element={<Shell />}>
        <Route index element={<Home />} />
        <Route path="-/sign_in" element={<SignIn />} />
        <Route path="-/sign_up" element={<SignUp />} />
        <Route path="-/link_identity" element={<LinkIdentity />} />
        <Route path="-/forgot" element={<Forgot />} />
        <Route path="-/reset/:token" element={<Reset />} />
        <Route path="-/confirm/:token" element={<Confirm />} />
        <Route path="-/invites/:token" element={<Invitation />} />
        <Route element={<OrganizationPagesOnly />}>
          <Route path="-/explore" element={<Explore />} />
          <Route path="-/organizations" element={<Home />} />
          <Route element={<SignedInOnly />}>
            <Route path="-/organizations/new" element={<FirstRun />} />
            <Route path="-/organizations/:path/welcome/:step" element={<FirstRun />} />
          </Route>
          <Route path="-/organizations/:path/*" element={<Organization />} />
        </Route>
        <Route element={<SignedInOnly />}>
          <Route path="-/account/*" element={<Account />} />
          <Route element={<AdministratorsOnly />}>
            <Route path="-/admin/*" element={<Admin />} />
          </Route>
        </Route>
        <Route path="*" element={<AtPath />} />
      </Route>
    </Routes>
  );
}
