import { lazy, type ReactNode } from 'react';
import { Route, Routes } from 'react-router';
import { AdministratorsOnly, OrganizationPagesOnly, SignedInOnly } from './session/gates';
import { Shell } from './shell/shell';

const Account = lazy(() => import('./account/account'));
const Admin = lazy(() => import('./admin/admin'));
const AtPath = lazy(() => import('./nodes/at-path'));
const Confirm = lazy(() => import('./entry/confirm'));
const Explore = lazy(() => import('./home/explore'));
const FirstRun = lazy(() => import('./first-run/first-run'));
const Forgot = lazy(() => import('./entry/forgot'));
const Home = lazy(() => import('./home/home'));
const Invitation = lazy(() => import('./entry/invitation'));
const Organization = lazy(() => import('./organizations/organization'));
const Reset = lazy(() => import('./entry/reset'));
const SignIn = lazy(() => import('./entry/sign-in'));
const SignUp = lazy(() => import('./entry/sign-up'));

/** The console's own pages are under `/-/`. Every other path is a group's, a project's or a person's. */
export function Pages(): ReactNode {
  return (
    <Routes>
      <Route element={<Shell />}>
        <Route index element={<Home />} />
        <Route path="-/sign_in" element={<SignIn />} />
        <Route path="-/sign_up" element={<SignUp />} />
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
