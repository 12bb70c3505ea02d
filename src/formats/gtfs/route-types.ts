const BASIC_TYPES: Record<number, string> = {
  0: "tram",
  1: "metro",
  2: "rail",
  3: "bus",
  4: "ferry",
  5: "cable tram",
  6: "aerial lift",
  7: "funicular",
  11: "trolleybus",
  12: "monorail",
};

/** The extended types, by their hundreds. */
const EXTENDED_TYPES: Record<number, string> = {
  1: "rail",
  2: "bus",
  3: "rail",
  4: "metro",
  5: "metro",
  6: "metro",
  7: "bus",
  8: "trolleybus",
  9: "tram",
  10: "ferry",
  11: "air",
  12: "ferry",
  13: "aerial lift",
  14: "funicular",
  15: "taxi",
};
const EXTENDED_MONORAIL = 405;

/** A word for a route_type. A basic type and the extended ones that refine it share theirs. */
export function vehicleKindOf(routeType: number | null): string | null {
  if (routeType === null) return null;
  if (routeType === EXTENDED_MONORAIL) return "monorail";
  return BASIC_TYPES[routeType] ?? EXTENDED_TYPES[Math.floor(routeType / 100)] ?? `type ${routeType}`;
}
