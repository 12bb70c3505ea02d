import type { SavedMapping } from "../../db/generated/client.js";
import { checkMapping, type TableMapping } from "../../formats/table/mapping.js";
import { mappingFits, type TablePreview } from "../../formats/table/preview-table.js";
import { checkedName } from "../names.js";
import { type Page, type PageRequest, pageOfTable } from "../paging.js";
import { asJson, notFound, required, type Store } from "../store.js";

/** So many of the latest are tried against a table. */
const MOST_TRIED = 200;

/** As a client sends it, with null for absent. */
export type GivenMapping = { [Key in keyof TableMapping]?: TableMapping[Key] | null };

export function mappingIn({ mapping }: SavedMapping): TableMapping {
  return mapping as TableMapping;
}

/** Takes the place of a mapping of the same name, which keeps its id. */
export async function saveMapping(
  store: Store,
  input: { name: string; mapping: GivenMapping; savedBy: string },
): Promise<SavedMapping> {
  const name = checkedName(input.name);
  const mapping: TableMapping = JSON.parse(JSON.stringify(input.mapping, (_, value) => value ?? undefined));
  checkMapping(mapping);
  const saved = { mapping: asJson(mapping), savedBy: input.savedBy, savedAt: new Date() };
  return store.savedMapping.upsert({ where: { name }, create: { name, ...saved }, update: saved });
}

export async function loadMapping(store: Store, id: string): Promise<TableMapping> {
  const lookup = store.savedMapping.findUnique({ where: { id } });
  return mappingIn(await required(lookup, "saved mapping", id, ["mappingId"]));
}

export function listMappings(store: Store, request: PageRequest): Promise<Page<SavedMapping>> {
  return pageOfTable<SavedMapping, object>(store.savedMapping, {}, request);
}

/** The last saved comes first. */
export async function mappingsThatFit(store: Store, preview: TablePreview): Promise<SavedMapping[]> {
  const saved = await store.savedMapping.findMany({ orderBy: { savedAt: "desc" }, take: MOST_TRIED });
  return saved.filter((row) => mappingFits(mappingIn(row), preview));
}

export async function deleteMapping(store: Store, id: string): Promise<string> {
  const { count } = await store.savedMapping.deleteMany({ where: { id } });
  if (count === 0) throw notFound("saved mapping", id);
  return id;
}
