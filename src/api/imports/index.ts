import { ImportResolver } from "./import.resolver.js";
import { MappingResolver } from "./mapping.resolver.js";

export const importResolvers = [ImportResolver, MappingResolver] as const;
