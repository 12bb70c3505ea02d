import { ImportResolver } from "./import.resolver.js";
import { MapResolver } from "./map.resolver.js";
import { MappingResolver } from "./mapping.resolver.js";
import { TimetableSourceResolver } from "./source.resolver.js";

export const importResolvers = [
  ImportResolver,
  MappingResolver,
  MapResolver,
  TimetableSourceResolver,
] as const;
