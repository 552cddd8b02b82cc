import { createTheme, type CSSVariablesResolver } from '@mantine/core';

const dismiss = { closeButtonProps: { 'aria-label': 'Close' } };

/**
 * The console's Mantine theme. For accessibility, every text colour has a contrast ratio of at
 * least 4.5 against its background.
 */
export const theme = createTheme({
  primaryColor: 'canopy',
  primaryShade: 7,
  // prettier-ignore
  colors: {
    canopy: ['#ecf8f1', '#d8f0e3', '#b0e1c7', '#86d1a9', '#62c491', '#3aa771', '#24895a', '#17704a', '#125c3d', '#0d4a31'],
    red: ['#fdf1f0', '#fbe0de', '#f6c0bc', '#f5a29c', '#f58b84', '#e25850', '#cf3b33', '#b92d26', '#9c231d', '#801c17'],
    dark: ['#e4e7e6', '#c3c8c6', '#a3aba8', '#737c79', '#39413e', '#2d3432', '#222826', '#181d1b', '#131716', '#0e1110'],
  },
  fontFamily: "'Inter Variable', system-ui, sans-serif",
  headings: {
    fontWeight: '600',
    sizes: { h1: { fontSize: '1.5rem' }, h2: { fontSize: '1rem' }, h3: { fontSize: '0.875rem' } },
  },
  defaultRadius: 'md',
  cursorType: 'pointer',
  respectReducedMotion: true,
  components: {
    Anchor: { defaultProps: { inherit: true, underline: 'always' } },
    InputWrapper: {
      defaultProps: {
        withAsterisk: false,
        inputWrapperOrder: ['label', 'input', 'error', 'description'],
      },
    },
    Menu: {
      defaultProps: { position: 'bottom-end', shadow: 'md', withInitialFocusPlaceholder: false },
    },
    Modal: {
      defaultProps: { ...dismiss, size: 'lg', padding: 'lg' },
      styles: { title: { fontWeight: 600 } },
    },
    Notification: { defaultProps: { ...dismiss, withBorder: true } },
    Text: { defaultProps: { size: 'sm' } },
  },
});

export const variables: CSSVariablesResolver = () => ({
  variables: {},
  light: {
    '--mantine-color-text': '#1b211f',
    '--mantine-color-dimmed': '#5a6461',
    '--mantine-color-placeholder': '#6b7572',
    '--mantine-color-error': '#b92d26',
    '--mantine-color-anchor': '#17704a',
    '--mantine-color-disabled-color': '#5a6461',
    '--line': '#e1e6e4',
    '--wash': '#f6f8f7',
    '--hover': '#edf1ef',
  },
  dark: {
    '--mantine-color-placeholder': '#98a19e',
    '--mantine-color-error': '#f58b84',
    '--mantine-color-disabled-color': '#a3aba8',
    '--line': '#2d3432',
    '--wash': '#131716',
    '--hover': '#262d2a',
  },
});
