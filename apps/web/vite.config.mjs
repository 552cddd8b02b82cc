import { defineConfig } from 'vite';

const gateway = process.env.CANOPY_URL ?? 'http://127.0.0.1:8080';

export default defineConfig({
  resolve: { tsconfigPaths: true },
  server: { proxy: { '/api/': gateway, '/access/v1/': gateway } },
  // No group can have the path "-", so files under it hide nobody's page.
  experimental: { renderBuiltUrl: (file) => `/-/${file}` },
  build: {
    outDir: '../../dist/apps/web',
    emptyOutDir: true,
    // The first browsers with `light-dark()`.
    cssTarget: ['chrome123', 'firefox120', 'safari17.5'],
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    chunkSizeWarningLimit: 700,
    rolldownOptions: { checks: { pluginTimings: false, moduleLevelDirective: false } },
  },
});
