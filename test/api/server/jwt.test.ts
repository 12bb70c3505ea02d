import { generateKeyPair, UnsecuredJWT } from "jose";
import { afterAll, describe, expect, test } from "vitest";
import { jwtVerifier } from "../../../src/api/server/jwt.js";
import { readConfig } from "../../../src/cli/config.js";
import { createLogger } from "../../../src/cli/logger.js";
import { startIdentityProvider } from "../../support/identity-provider.js";

const provider = await startIdentityProvider();
afterAll(() => provider.stop());

const log: string[] = [];
const logger = createLogger({ logLevel: "info" }, { write: (line) => log.push(line) });
const verifierWith = (env = {}) => jwtVerifier(readConfig({ ...provider.env, ...env }).jwt as never, logger);
const verify = verifierWith();
const now = () => Math.floor(Date.now() / 1000);

test("a token gives its subject, name, expiry and highest role", async () => {
  const exp = now() + 60;
  const token = await provider.sign({ name: "Union office", roles: ["other", "Planner", "viewer"], exp });
  expect(await verify(token)).toEqual({
    id: "jwt:u1",
    name: "Union office",
    role: "PLANNER",
    expiresAt: new Date(exp * 1000),
  });
});

describe("is refused", () => {
  test.each([
    ["from another issuer", { iss: "https://other.example.org" }, /"iss"/],
    ["for another audience", { aud: "payroll" }, /"aud"/],
    ["once expired", { exp: now() - 60 }, /expired/],
    ["a second after it expired", { exp: now() - 1 }, /expired/],
    ["before its time", { nbf: now() + 3600 }, /"nbf"/],
    ["with no expiry", { exp: undefined }, /"exp"/],
    ["with no subject", { sub: undefined }, /"sub"/],
  ])("%s", async (_name, claims, message) => {
    await expect(verify(await provider.sign({ roles: ["admin"], ...claims }))).rejects.toMatchObject({
      status: 401,
      message: expect.stringMatching(message),
    });
  });

  test("signed with another key, unsigned or malformed", async () => {
    const { privateKey } = await generateKeyPair("ES256");
    const claims = {
      iss: provider.env.JORNADA_JWT_ISSUER,
      aud: "jornada",
      sub: "u1",
      exp: now() + 60,
      roles: "admin",
    };
    for (const token of [
      await provider.sign(claims, privateKey),
      new UnsecuredJWT(claims).encode(),
      "a.b.c",
    ]) {
      await expect(verify(token)).rejects.toMatchObject({ code: "UNAUTHENTICATED" });
    }
  });

  test("with no role", async () => {
    await expect(verify(await provider.sign({ roles: ["driver"] }))).rejects.toMatchObject({ status: 403 });
    await expect(verify(await provider.sign({}))).rejects.toMatchObject({ status: 403 });
  });
});

test.each([
  ["realm_access.roles", { realm_access: { roles: ["reviewer"] } }],
  ["https://example.org/roles", { "https://example.org/roles": ["reviewer"] }],
  ["scope", { scope: "openid reviewer" }],
])("roles can come from the claim %s", async (claim, claims) => {
  const principal = await verifierWith({ JORNADA_JWT_ROLE_CLAIM: claim })(await provider.sign(claims));
  expect(principal.role).toBe("REVIEWER");
});

test("with a role map, only the mapped names count", async () => {
  const mapped = verifierWith({ JORNADA_JWT_ROLES: "Bus schedulers=planner, hr=reviewer" });
  expect((await mapped(await provider.sign({ roles: ["admin", "Bus schedulers"] }))).role).toBe("PLANNER");
  await expect(mapped(await provider.sign({ roles: ["admin"] }))).rejects.toMatchObject({ status: 403 });
});

test.each([
  ["HR Admin", {}, null],
  ["Not a planner", {}, null],
  ["admın", {}, null],
  [[["admin"]], {}, null],
  ["HR Admin", { JORNADA_JWT_ROLES: "HR Admin=reviewer, Admin=admin" }, "REVIEWER"],
  ["Depot Admin", { JORNADA_JWT_ROLES: "HR Admin=reviewer, Admin=admin" }, null],
  ["viewer planner", {}, "PLANNER"],
  ["viewer planner", { JORNADA_JWT_SPLIT_ROLES: "false" }, null],
  ["offline_access planner", { JORNADA_JWT_SPLIT_ROLES: "true" }, "PLANNER"],
])("the claim %j with %j grants %s", async (roles, env, role) => {
  const granted = verifierWith(env)(await provider.sign({ roles }));
  if (role) expect((await granted).role).toBe(role);
  else await expect(granted).rejects.toMatchObject({ status: 403 });
});

test("a provider in trouble is not blamed on the token, and the log says once what is wrong", async () => {
  const gone = await startIdentityProvider();
  gone.stop();
  for (const [url, cause] of [
    [`${provider.url}/broken`, "HTTP 500"],
    [`${gone.url}/jwks`, "ECONNREFUSED"],
  ]) {
    const broken = verifierWith({ JORNADA_JWKS_URL: url });
    for (const _ of [1, 2]) {
      await expect(broken(await provider.sign({ roles: ["admin"] }))).rejects.toMatchObject({
        status: 503,
        code: "IDENTITY_PROVIDER_UNAVAILABLE",
      });
    }
    expect(log.filter((line) => line.includes(url))).toEqual([expect.stringContaining(cause)]);
  }
});
