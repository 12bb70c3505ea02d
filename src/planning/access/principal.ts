/** Each role may do everything that the roles before it may. */
export const Role = {
  VIEWER: "VIEWER",
  REVIEWER: "REVIEWER",
  PLANNER: "PLANNER",
  ADMIN: "ADMIN",
} as const;
export type Role = (typeof Role)[keyof typeof Role];

export const rolesByRank: readonly Role[] = Object.values(Role);

/** Whoever is making a request. */
export interface Principal {
  /** Stable, and safe to store and log: `key:<id>` or `jwt:<subject>`. */
  id: string;
  /** The key's name or the token's display name. */
  name: string;
  role: Role;
  /** When the credential stops being valid; absent if it does not expire. */
  expiresAt?: Date;
}

export function hasRole(principal: Principal, needed: Role): boolean {
  return rolesByRank.indexOf(principal.role) >= rolesByRank.indexOf(needed);
}

/** Reads a role's name in any letter case. In upper case, a dotless "ı" would pass for an "i". */
export function roleNamed(name: string): Role | undefined {
  return rolesByRank.find((role) => role.toLowerCase() === name.toLowerCase());
}
