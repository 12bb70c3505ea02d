/** Look-ups by key share a statement when they happen to wait together, so their number varies with timing. */
export const isLookUp = (statement: string) => statement.includes("row_to_json");
