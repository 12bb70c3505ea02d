import { createContext, useContext } from "react";
import type { Role } from "../generated/graphql.js";

const RANKS: Role[] = ["VIEWER", "REVIEWER", "PLANNER", "ADMIN"];

export const RoleContext = createContext<Role>("VIEWER");

/** Only hides what would be refused. The server checks every operation itself. */
export function useHasRole(role: Role): boolean {
  return RANKS.indexOf(useContext(RoleContext)) >= RANKS.indexOf(role);
}
