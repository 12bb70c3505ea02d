import { posix } from "node:path";
import iconv from "iconv-lite";
import { SaxesParser } from "saxes";
import { markedEncoding } from "../text/decode-text.js";
import type { StreamedFile } from "../zip.js";

export type Attributes = Record<string, string | undefined>;

/** Names come without their namespace prefix, which each writer chooses for itself. */
export interface XmlListener {
  open?(name: string, attributes: Attributes, parents: string[]): void;
  /** `text` is what stands between the tags of an element with no children. */
  close?(name: string, text: string, parents: string[]): void;
}

export interface Relationship {
  id: string;
  /** The last word of its type: "worksheet", "styles". */
  type: string;
  path: string;
}

const localName = (name: string): string => name.slice(name.indexOf(":") + 1);

export const isTrue = (value: string | undefined): boolean => value === "1" || value === "true";

/** The XML files in an xlsx zip. */
export class WorkbookParts {
  private readonly entries: Map<string, StreamedFile>;

  constructor(entries: StreamedFile[]) {
    this.entries = new Map(entries.map((entry) => [entry.path.toLowerCase(), entry]));
  }

  has(path: string): boolean {
    return this.entries.has(path.toLowerCase());
  }

  /** Throws a plain Error if the part is missing or ill-formed. */
  async read(path: string, { open, close }: XmlListener): Promise<void> {
    const entry = this.entries.get(path.toLowerCase());
    if (!entry) throw new Error(`${path} is missing`);
    const parser = new SaxesParser({ fileName: path });
    const parents: string[] = [];
    let text = "";
    const addText = (more: string): void => {
      text += more;
    };
    parser.on("text", addText);
    parser.on("cdata", addText);
    parser.on("opentag", (tag) => {
      open?.(localName(tag.name), tag.attributes as Attributes, parents);
      parents.push(localName(tag.name));
      text = "";
    });
    parser.on("closetag", () => {
      const name = parents.pop() ?? "";
      close?.(name, text, parents);
    });
    let decoder: ReturnType<typeof iconv.getDecoder> | undefined;
    for await (const chunk of entry.chunks()) {
      decoder ??= iconv.getDecoder((markedEncoding(chunk) ?? "utf8") as "utf8");
      parser.write(decoder.write(chunk));
    }
    parser.close();
  }

  /** What a part refers to. The empty path is the package itself. */
  async relationships(path: string): Promise<Relationship[]> {
    const folder = posix.dirname(path);
    const list = posix.join(folder, "_rels", `${posix.basename(path)}.rels`);
    const found: Relationship[] = [];
    if (!this.has(list)) return found;
    await this.read(list, {
      open(name, { Id = "", Type = "", Target = "" }) {
        if (name !== "Relationship") return;
        const target = posix.resolve("/", folder, Target.replaceAll("\\", "/")).slice(1);
        found.push({ id: Id, type: posix.basename(Type), path: target });
      },
    });
    return found;
  }
}
