import { type Fault, InputError } from "../../timetable/input-error.js";

/** P is cut and recombine; K is K-swap, with K rising (C) or falling (D). PKC is the paper's PK(C). */
const PROCEDURE_ORDERS = ["PKC", "PKD", "KCP", "KDP"] as const;
export type ProcedureOrder = (typeof PROCEDURE_ORDERS)[number];

/** What the construction minimises. F1 counts overtime and F2 does not. */
const COST_FUNCTIONS = ["F1", "F2"] as const;
export type CostFunction = (typeof COST_FUNCTIONS)[number];

const PROCEDURES = ["PCR", "SWAP_1", "SWAP_2", "SWAP_3", "SWAP_4", "OVERTIME"] as const;
export type Procedure = (typeof PROCEDURES)[number];

/** With nothing set, the method is the paper's K(D)P_f2. */
export interface AssignmentOptions {
  /** Absent: KDP. */
  order?: ProcedureOrder;
  /** Absent: F2. */
  costFunction?: CostFunction;
  /** Stay on a procedure until it stops helping. */
  vnd?: boolean;
  /** Run these in turn, in place of `order`. One runs on its own; none leaves only the construction. */
  procedures?: Procedure[];
  /** The most procedures in one descent. Absent: 30. */
  maxProcedures?: number;
  /** End each round of procedures with the one aimed at overtime. */
  overtimeNeighbourhood?: boolean;
  /** VNS: how many times to shake the best schedule and descend again. Absent: 0. */
  shakes?: number;
  /** The paper's Pen, the price of a broken rule. Absent: the cost of a new duty. */
  penaltyMinutes?: number;
  /** The paper's CF, the price of leaving a duty idle for a layer. Absent: a quarter of a new duty. */
  idleLayerMinutes?: number;
}

const PAPER_NAMES: Record<ProcedureOrder, string> = {
  PKC: "PK(C)",
  PKD: "PK(D)",
  KCP: "K(C)P",
  KDP: "K(D)P",
};

export type Variant = Required<Pick<AssignmentOptions, "order" | "costFunction" | "vnd">>;

/** The paper's sixteen. */
export const VARIANTS: readonly Variant[] = PROCEDURE_ORDERS.flatMap((order) =>
  [false, true].flatMap((vnd) => COST_FUNCTIONS.map((costFunction) => ({ order, vnd, costFunction }))),
);

/** The paper's name for a variant, such as K(D)P-VND_f2. */
export function variantName({ order = "KDP", vnd, costFunction = "F2" }: AssignmentOptions): string {
  return `${PAPER_NAMES[order]}${vnd ? "-VND" : ""}_${costFunction.toLowerCase()}`;
}

/** Reads the paper's name for a variant. Case and punctuation are free, since shells dislike brackets. */
export function parseVariant(name: string): Variant {
  const bare = (text: string): string => text.toLowerCase().replace(/[^a-z0-9]/g, "");
  const variant = VARIANTS.find((candidate) => bare(variantName(candidate)) === bare(name));
  if (variant) return variant;
  throw new InputError({
    code: "UNKNOWN_VARIANT",
    message: `There is no variant "${name}". The variants are ${VARIANTS.map(variantName).join(", ")}.`,
  });
}

const MOST = 1_000_000;

/** Throws an InputError that names each option out of range. */
export function checkAssignmentOptions(options: AssignmentOptions): void {
  const faults: Fault[] = [];
  const refuse = (field: string, wanted: string, value: unknown): void => {
    faults.push({
      code: "INVALID_VALUE",
      message: `${field} must be ${wanted}, not ${value}.`,
      field: [field],
    });
  };
  const checkChoice = (field: string, choices: readonly string[], value: string | undefined): void => {
    if (value !== undefined && !choices.includes(value)) refuse(field, `one of ${choices.join(", ")}`, value);
  };
  checkChoice("order", PROCEDURE_ORDERS, options.order);
  checkChoice("costFunction", COST_FUNCTIONS, options.costFunction);
  for (const procedure of options.procedures ?? []) checkChoice("procedures", PROCEDURES, procedure);
  for (const field of ["maxProcedures", "shakes"] as const) {
    const value = options[field] ?? 0;
    if (!(Number.isInteger(value) && value >= 0 && value <= MOST)) {
      refuse(field, `a whole number from 0 to ${MOST}`, value);
    }
  }
  for (const field of ["penaltyMinutes", "idleLayerMinutes"] as const) {
    const value = options[field] ?? 0;
    if (!(value >= 0 && value <= MOST)) refuse(field, `from 0 to ${MOST}`, value);
  }
  if (faults.length > 0) throw new InputError(faults);
}
