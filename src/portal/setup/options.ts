import type { ImportOptionsInput } from "../generated/graphql.js";
import type { Phrase } from "../locale/phrase.js";

export type Options = ImportOptionsInput;
export type OptionName = Exclude<keyof Options, "mappingId"> | "serviceDate";

/** A part of the form. It hands back only the options that changed, with null for one that is cleared. */
export interface OptionProps {
  options: Options;
  onChange(changes: Options): void;
}

/** The compiler demands a label for each option of the API. */
export const OPTION_LABELS: Record<OptionName, Phrase> = {
  serviceDate: ["Service day", "Dia de operação"],
  routeTypes: ["Modes", "Modos"],
  routes: ["Routes", "Linhas"],
  agencies: ["Agencies", "Empresas"],
  depots: ["Depots", "Garagens"],
  reliefPoints: ["Relief points", "Pontos de rendição"],
  bases: ["Bases", "Bases"],
  breakPlaces: ["Break places", "Locais de pausa"],
  unattendedPlaces: ["Places to leave a vehicle", "Locais onde deixar o veículo"],
  travelOverrides: ["Travel times", "Tempos de percurso"],
  travelTimes: ["Travel times file", "Arquivo de tempos de percurso"],
  travelSpeedKph: ["Speed for estimates (km/h)", "Velocidade estimada (km/h)"],
  places: ["Places file", "Arquivo de locais"],
  runEvents: ["Today's duties (TODS or runcut)", "Jornadas de hoje (TODS ou runcut)"],
  onlyCrewed: ["Only the trips that today's duties drive", "Só as viagens das jornadas de hoje"],
  midTripRelief: ["Allow relief in the middle of a trip", "Permitir rendição no meio da viagem"],
  attendLayovers: ["The driver stays in a layover", "O motorista fica na espera"],
  parkAfterMinutes: ["Park after (min)", "Estacionar após (min)"],
  overlaps: ["Split blocks whose trips overlap", "Dividir blocos com viagens sobrepostas"],
  overlapToleranceMinutes: ["Overlap to forgive (min)", "Sobreposição tolerada (min)"],
  joinBlocks: [
    "Let trips with no block join the file's blocks",
    "Encaixar viagens sem bloco nos blocos do arquivo",
  ],
  minLayoverMinutes: ["Least layover (min)", "Menor espera entre viagens (min)"],
  maxDeadheadMinutes: ["Longest deadhead (min)", "Maior viagem ociosa (min)"],
  groupingMetres: ["Group stops within (m)", "Agrupar pontos a até (m)"],
  sheet: ["Sheet", "Aba"],
  dayTypes: ["Day types", "Tipos de dia"],
  mapping: ["Columns", "Colunas"],
  encoding: ["Text encoding", "Codificação do texto"],
};

export function isOptionName(name: string | null): name is OptionName {
  return name !== null && Object.hasOwn(OPTION_LABELS, name);
}

/** A sentence in parts, with each `reliefPoints (--relief-points)` as the option that it names. */
export function splitAtOptions(sentence: string): (string | { option: OptionName })[] {
  return sentence.split(/(\b\w+ \(--[\w-]+(?:, --[\w-]+)*\))/).map((part, index) => {
    const [name] = part.split(" ");
    if (index % 2 === 0 || !isOptionName(name)) return part;
    // The form takes a time without a file.
    return { option: name === "travelTimes" ? "travelOverrides" : name };
  });
}

/** Opens, shows and focuses the part of the form that is marked `data-option`. */
export function revealOption(name: OptionName): void {
  const part = document.querySelector<HTMLElement>(`[data-option~="${name}"]`);
  for (let box = part?.closest("details"); box; box = box.parentElement?.closest("details")) box.open = true;
  part?.querySelector(":scope > details:only-child")?.setAttribute("open", "");
  part?.scrollIntoView({ block: "center" });
  part?.querySelector<HTMLElement>(":is(input, select, button):enabled")?.focus({ preventScroll: true });
}
