import fc from "fast-check";
import { expect, test } from "vitest";
import { connectionSettings, withSslMode } from "../../src/db/connection/settings.js";
import { withoutSecrets } from "../../src/planning/access/secrets.js";

const read = (url: string, env = {}) => connectionSettings(url, env);

test.each([
  ["postgresql://u:p@db.example.org:6432/plans", { host: "db.example.org", port: 6432, database: "plans" }],
  ["postgres://u@[::1]:5433", { host: "::1", port: 5433, database: "u", password: undefined }],
  ["postgres://u@%2Frun%2Fpostgresql/x?sslmode=require", { host: "/run/postgresql", tls: false }],
  ["postgres:///x?host=/run/postgresql&user=a@b&password=p+q", { user: "a@b", password: "p+q" }],
  ["postgres://u%40site:100%@db/Mar%C3%A7o", { user: "u@site", password: "100%", database: "Março" }],
  ["postgres://u:12/34@db/x", { host: "db", password: "12/34", place: "db:5432/x" }],
  ["postgres://u:p@db/a@b", { host: "db", database: "a@b", place: null }],
  ["postgres://u@db/x?ssl=true", { tls: { rejectUnauthorized: false } }],
  ["postgres://u@db/x?sslmode=verify-ca", { tls: { rejectUnauthorized: true } }],
  ["postgres://u@db/x?sslmode=require&sslaccept=strict", { sslMode: "verify-full" }],
  [
    "postgres://u@db/x?options=-c+work_mem%3D8MB%20--lock-timeout=1s%20endpoint%3Dep-1%20-cTimeZone=Etc/GMT+3",
    { startupOptions: "endpoint=ep-1", session: { work_mem: "8MB", lock_timeout: "1s", timezone: "UTC" } },
  ],
])("%s is read as libpq would", (url, settings) => {
  expect(read(url)).toMatchObject(settings);
});

test("libpq's variables fill in what the URL leaves out", () => {
  const env = { PGPASSWORD: "a/b", PGHOST: "other", PGPORT: "6432", PGSSLMODE: "require" };
  expect(read("postgres://u@db/x", env)).toMatchObject({
    password: "a/b",
    place: "db:6432/x",
    sslMode: "require",
  });
});

test.each([
  ["postgres://u:hunter2", "cannot be read"],
  ["postgres://u:hunter2@a:1,b:2/x", "one host"],
  ["postgres://u:hunter2@a,b/x", "several hosts"],
  ["postgres://u:hunter2@db:99999/x", "port"],
  ["postgres://u:hunter2@db/x?sslmode=always", "sslmode"],
  ["postgres://u:hunter2@db/x?schema=crew", "schema other than public"],
  ["postgres://u:hunter2@db/x?gssencmode=require", "gssencmode"],
  ["postgres://u:hunter2@db/x?sslrootcert=missing.crt", "sslrootcert file"],
])("%s is refused with the reason and without the password", (url, reason) => {
  expect(() => read(url)).toThrow(new RegExp(`^DATABASE_URL (?!.*hunter2).*${reason}`));
});

test("any password, escaped or not, is read whole or else kept out of messages, and is struck from logs", () => {
  const piece = fc.constantFrom(..."/@:?#&=[]+\\", "12", "hunter", "user=", "é");
  const password = fc.array(piece, { minLength: 1, maxLength: 7 }).map((pieces) => pieces.join(""));
  const property = fc.property(
    password,
    fc.constantFrom("", "/x", ":5432/x?sslmode=disable"),
    (secret, tail) => {
      const whole = { user: "u", password: secret, host: "db" };
      const escaped = `postgres://u:${encodeURIComponent(secret)}@db${tail}`;
      expect(read(escaped)).toMatchObject(whole);
      expect(read(withSslMode(escaped, "require"))).toMatchObject(whole);
      const url = `postgres://u:${secret}@db${tail}`;
      const settings = read(url);
      if (settings.place !== null) expect(settings).toMatchObject(whole);
      expect(JSON.parse(withoutSecrets(JSON.stringify(url)))).toBe(`postgres://u:[redacted]@db${tail}`);
    },
  );
  fc.assert(property, { seed: 14, numRuns: 300 });
});
