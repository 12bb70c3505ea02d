import type { RequestHandler, Response } from "express";
import type { AuthChecker } from "type-graphql";
import { hasRole, type Principal, type Role } from "../../planning/access/principal.js";
import { Refusal } from "./refusal.js";

/** Turns an Authorization value into a principal, or throws a Refusal. */
export type Admit = (authorization: string | undefined) => Promise<Principal>;

function assertRole(principal: Principal, needed: Role): void {
  if (hasRole(principal, needed)) return;
  const message = `This needs the role ${needed}; "${principal.name}" has the role ${principal.role}.`;
  throw new Refusal(403, "FORBIDDEN", message, { requiredRole: needed });
}

/** Guards a route with the checks that GraphQL requests pass: credential, request rate and role. */
export function requireRole(needed: Role): RequestHandler {
  return async (request, response, next) => {
    const admit: Admit = request.app.locals.admit;
    const principal = await admit(request.headers.authorization);
    response.locals.principal = principal;
    assertRole(principal, needed);
    next();
  };
}

/** Who `requireRole` let in. */
export function principalOf(response: Response): Principal {
  return response.locals.principal;
}

/** What `@Authorized(role)` means. */
export const authChecker: AuthChecker<{ principal: Principal }, Role> = ({ context }, roles) => {
  for (const role of roles) assertRole(context.principal, role);
  return true;
};
