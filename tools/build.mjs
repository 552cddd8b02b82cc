// Builds one app, or the client: node tools/build.mjs apps/gateway
import { bundleProject } from './bundle.mjs';

await bundleProject(process.argv[2]);
