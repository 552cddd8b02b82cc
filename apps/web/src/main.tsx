import '@fontsource-variable/inter';
import '@mantine/core/styles.css';
import '@mantine/notifications/styles.css';
import './theme/theme.css';
import { MantineProvider } from '@mantine/core';
import { ModalsProvider } from '@mantine/modals';
import { Notifications } from '@mantine/notifications';
import { QueryClientProvider } from '@tanstack/react-query';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { BrowserRouter } from 'react-router';
import { cache } from './api/cache';
import { Pages } from './pages';
import { SessionProvider } from './context/session';
import { theme, variables } from './theme/theme';

const nonce = document.querySelector<HTMLMetaElement>('meta[name=style-nonce]')?.nonce ?? '';
// Mantine's dialogs use react-remove-scroll, which adds a style element to the page and looks for
// the Content-Security-Policy nonce in this global variable.
Object.assign(globalThis, { __webpack_nonce__: nonce });

createRoot(document.getElementById('console') as HTMLElement).render(
  <StrictMode>
    <MantineProvider
      theme={theme}
      cssVariablesResolver={variables}
      defaultColorScheme="auto"
      getStyleNonce={() => nonce}
    >
      <QueryClientProvider client={cache}>
        <BrowserRouter>
          <SessionProvider>
            <ModalsProvider>
              <Pages />
            </ModalsProvider>
          </SessionProvider>
        </BrowserRouter>
      </QueryClientProvider>
      {/* A notification lets clicks through, so that it cannot block the button that it covers. */}
      <Notifications
        position="bottom-left"
        limit={3}
        styles={{ root: { pointerEvents: 'none' } }}
      />
    </MantineProvider>
  </StrictMode>,
);
