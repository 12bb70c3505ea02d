import type { Language } from "../../rules/messages/index.js";
import type { ExportedFile } from "./exported.js";

/** Markup that `html` made, and so need not be escaped again. */
export class Markup {
  constructor(readonly source: string) {}
}

export type Content = Markup | string | number | null | undefined | false | Content[];

function render(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (Array.isArray(content)) return content.map(render).join("");
  if (content == null || content === false) return "";
  return String(content).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A template that escapes everything put into it. */
export function html(parts: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(parts.map((part, index) => part + render(contents[index])).join(""));
}

/** A list of labelled values. Those with no value are left out. */
export function facts(entries: [label: string, value: Content][]): Markup {
  const given = entries.filter(([, value]) => render(value) !== "");
  return html`<dl>${given.map(([label, value]) => html`<div><dt>${label}</dt><dd>${value}</dd></div>`)}</dl>`;
}

/** A table whose columns from `firstNumber` on hold numbers. Without rows it is nothing. */
export function grid(headings: string[], rows: Content[][], firstNumber = headings.length): Content {
  if (rows.length === 0) return null;
  const align = (index: number): Content => index >= firstNumber && html` class="number"`;
  return html`<table><thead><tr>${headings.map((text, index) => html`<th${align(index)}>${text}</th>`)}</tr></thead>
<tbody>${rows.map((row) => html`<tr>${row.map((cell, index) => html`<td${align(index)}>${cell}</td>`)}</tr>\n`)}</tbody></table>`;
}

export function signatureLines(labels: string[]): Markup {
  return html`<div class="lines">${labels.map((label) => html`<span>${label}</span>`)}</div>`;
}

/** The pages load nothing and run nothing, wherever they are opened. */
export const PAGE_POLICY = "default-src 'none'; style-src 'unsafe-inline'";

const STYLE = new Markup(`
@page { margin: 14mm; @bottom-right { content: counter(page) " / " counter(pages); font: 8pt sans-serif; } }
body { font: 10pt/1.35 system-ui, sans-serif; color: #111; background: #fff; max-width: 182mm; margin: 0 auto;
  font-variant-numeric: tabular-nums; overflow-wrap: break-word; }
h1 { font-size: 19pt; margin: 0; }
h2 { font-size: 12pt; margin: 16pt 0 4pt; break-after: avoid; }
header { border-bottom: 2pt solid; padding-bottom: 4pt; }
header p { margin: 2pt 0 0; color: #444; }
dl { display: grid; grid-template-columns: repeat(4, minmax(0, 1fr)); gap: 5pt 10pt; margin: 8pt 0; }
dt { font-size: 8pt; color: #444; }
dd { margin: 0; font-weight: 600; }
table { width: 100%; border-collapse: collapse; margin: 6pt 0; font-size: 9pt; }
th { text-align: left; font-size: 8pt; border-bottom: 1pt solid; vertical-align: bottom; }
th, td { padding: 2pt 4pt; }
td { border-bottom: 0.5pt solid #bbb; vertical-align: top; }
tr, .signatures { break-inside: avoid; }
tr:has(b) { background: #eee; print-color-adjust: exact; }
.number { text-align: right; }
td.number { white-space: nowrap; }
.verdict { border: 1pt solid; padding: 6pt 9pt; margin: 10pt 0; font-weight: 600; }
.verdict.failed { border-width: 1pt 1pt 1pt 7pt; }
.verdict ul { margin: 2pt 0 0; font-weight: 400; }
.card + .card { break-before: page; }
.lines { display: flex; gap: 14pt; margin-top: 30pt; }
.lines span { flex: 2; border-top: 0.75pt solid; font-size: 8pt; padding-top: 2pt; }
.lines span:last-child { flex: 1; }
@media screen { body { padding: 12mm 5mm; } .card + .card { margin-top: 18mm; } }
`);

export function writePage(stem: string, title: string, body: Content, language: Language): ExportedFile {
  const page = html`<!doctype html>
<html lang="${language}"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${PAGE_POLICY}">
<title>${title}</title><style>${STYLE}</style></head>
<body><main>${body}</main></body></html>
`;
  return { name: `${stem}.html`, contentType: "text/html; charset=utf-8", bytes: Buffer.from(page.source) };
}
