/**
 * Packages of hundreds of files, which take Node longer to find and read than to run. None has
 * native code, or needs files that lie beside it.
 */
const INSIDE =
  /^(@nestjs\/[^/]+|@fastify\/multipart|fastify|knex|nats|pg|pino|prom-client|reflect-metadata|rxjs|zod)(\/|$)/;

/** The libraries of this repository. */
const OWN = /^(@canopy|canopy-orgs)\//;

/** What Nest, knex and pg load only when asked for a feature that Canopy does not use. */
const OPTIONAL =
  /^(@fastify\/(static|view)|@grpc\/[^/]+|@nestjs\/(platform-express|websockets)|amqp-connection-manager|amqplib|better-sqlite3|class-transformer|class-validator|ioredis|kafkajs|mariadb|mqtt|mysql2?|oracledb|pg-native|pg-query-stream|sqlite3|tedious)(\/|$)/;

/** Takes the frameworks into a bundle, with what they need. Every other package stays outside. */
export const frameworks = {
  name: 'frameworks',
  setup(bundler) {
    bundler.onResolve({ filter: OPTIONAL }, () => ({ external: true }));
    bundler.onResolve({ filter: /^[^./]/ }, ({ path, importer, kind }) => {
      const inside =
        kind === 'entry-point' ||
        importer.includes('node_modules') ||
        INSIDE.test(path) ||
        OWN.test(path);
      return inside ? undefined : { external: true };
    });
  },
};
