import { defineConfig } from "vitest/config";

const ROOTS = ["{packages,services}/*/test", "{infra,test}"];
const withServers = ROOTS.map((root) => `${root}/**/*.servers.test.ts`);

export default defineConfig({
  test: {
    testTimeout: 120_000,
    hookTimeout: 300_000,
    projects: [
      {
        extends: true,
        test: {
          // Projects run in the order of their names. The long tests on servers go first, so that no core is idle at the end.
          name: "standalone",
          // Loading the sources again for each file would take longer than most files do.
          isolate: false,
          include: ROOTS.map((root) => `${root}/**/*.test.ts`),
          exclude: ["**/node_modules/**", ...withServers],
        },
      },
      // These files share one Kafka and one Redis, which start only when one of the files is run.
      {
        extends: true,
        test: { name: "servers", include: withServers, testTimeout: 300_000, globalSetup: "infra/servers/shared.ts" },
      },
    ],
  },
});
