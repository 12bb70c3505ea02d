import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.{ts,tsx}"],
    globalSetup: ["test/support/even-priority.ts", "test/support/shared-postgres.ts"],
    silent: "passed-only",
    testTimeout: 90_000,
    hookTimeout: 120_000,
    // Most end-to-end tests wait on the database or on a child process, so it takes three workers to keep two cores busy.
    maxWorkers: 3,
    // Vite would otherwise give the tests graphql's ES modules and the libraries its CommonJS copy.
    alias: [{ find: /^graphql$/, replacement: "graphql/index.js" }],
  },
});
