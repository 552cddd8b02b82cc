import { defineConfig } from 'vite';

const gateway = process.env.CANOPY_URL ?? 'http://127.0.0.1:8080';

export default defineConfig({
  resolve: { tsconfigPaths: true },
  server: { proxy: { '/api/': gateway, '/access/v1/': gateway } },
  // Built files are served under `/-/`. No group or account can have the path "-", so the files
  // cannot hide the page of a group, project or person.
  experimental: { renderBuiltUrl: (file) => `/-/${file}` },
  build: {
    outDir: '../../dist/apps/web',
    emptyOutDir: true,
    // These are the first browser versions that support the CSS function `light-dark()`.
    cssTarget: ['chrome123', 'firefox120', 'safari17.5'],
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    chunkSizeWarningLimit: 700,
    rolldownOptions: { checks: { pluginTimings: false, moduleLevelDirective: false } },
  },
});
