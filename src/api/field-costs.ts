/** What a field adds to a query's cost when its work is far greater than its answer. */
export const FieldCost = {
  /** Reads or judges every duty of a schedule. */
  WHOLE_SCHEDULE: 50_000,
  /** Walks every date of a period. */
  WHOLE_PERIOD: 2_000,
} as const;
