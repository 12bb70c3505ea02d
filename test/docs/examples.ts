export interface Example {
  /** The line of the opening fence, from 1. */
  line: number;
  source: string;
  variables: Record<string, unknown>;
  /** The error code that the example is meant to fail with. */
  expectedCode: string | null;
}

const FENCE = /^( *)```(\w*)[^\n]*\n([\s\S]*?)^ *```$/gm;

/**
 * The graphql blocks of a page. A json block introduced by "Variables:" belongs to the example before it,
 * and `<!-- expect: CODE -->` marks the example after it as one that fails.
 */
export function examplesIn(markdown: string): Example[] {
  const examples: Example[] = [];
  for (const fence of markdown.matchAll(FENCE)) {
    const [, , language, source] = fence;
    const before = markdown.slice(0, fence.index);
    const lead = before.trimEnd().split("\n").at(-1) ?? "";
    const last = examples.at(-1);
    if (language === "graphql") {
      const expectedCode = /<!-- expect: (\w+) -->/.exec(lead)?.[1] ?? null;
      examples.push({ line: before.split("\n").length, source, variables: {}, expectedCode });
    } else if (language === "json" && /Variables:\**$/i.test(lead) && last) {
      last.variables = JSON.parse(source);
    }
  }
  return examples;
}

/** Every `userErrors` entry in a result, however deep. */
export function userErrorsIn(value: unknown): { code?: string; message?: string }[] {
  if (value === null || typeof value !== "object") return [];
  return Object.entries(value).flatMap(([key, inner]) =>
    key === "userErrors" ? inner : userErrorsIn(inner),
  );
}
