import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { exportJWK, generateKeyPair, type JWTPayload, SignJWT } from "jose";

const ISSUER = "https://identity.example.org";

/** An identity provider on loopback: it publishes a JWKS and signs tokens. */
export async function startIdentityProvider() {
  const { publicKey, privateKey } = await generateKeyPair("ES256");
  const jwks = JSON.stringify({ keys: [{ ...(await exportJWK(publicKey)), kid: "1", alg: "ES256" }] });
  const server = createServer((request, response) => {
    response.writeHead(request.url === "/jwks" ? 200 : 500, { connection: "close" }).end(jwks);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return {
    url,
    env: { JORNADA_JWKS_URL: `${url}/jwks`, JORNADA_JWT_ISSUER: ISSUER, JORNADA_JWT_AUDIENCE: "jornada" },
    sign(claims: JWTPayload, key = privateKey) {
      const exp = Math.floor(Date.now() / 1000) + 600;
      return new SignJWT({ iss: ISSUER, aud: "jornada", sub: "u1", exp, ...claims })
        .setProtectedHeader({ alg: "ES256", kid: "1" })
        .sign(key);
    },
    stop: () => server.close(),
  };
}
