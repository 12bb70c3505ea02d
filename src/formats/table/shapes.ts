import { type Phrase, say } from "../../timetable/phrase.js";
import { activityNamed } from "../activities.js";
import { wordList } from "../text/words.js";
import { looksLikeDayType, tickedDays } from "./day-types.js";
import { looksLikeDate, SERIAL_DATE } from "./parse-date.js";
import { isBareNumber, looksLikeTime } from "./parse-time.js";

/** The headers that a column goes by, as plain words, each list in order of preference. */
export interface ColumnShape {
  headers: string[];
  /** Whether a column with these cells can be this one. There is at least one cell, and none is empty. */
  holds?: (cells: string[]) => boolean;
  /** Headers that mean other things too, so that the cells must bear them out. */
  doubtful?: { headers: string[]; holds: (cells: string[]) => boolean };
  /** Headers that say nothing of which end they mean, and so count only where they stand twice. */
  paired?: string[];
  /** "n/a" and its like mean an empty cell here. In any other column only a dash does. */
  optional?: boolean;
  /** Makes one value of the cells of several columns. Absent: those that are not empty, with a hyphen between. */
  join?: (cells: string[], headers: string[]) => string | undefined;
}

/** What one kind of table holds. Earlier columns choose their headers first. */
export interface TableShape<Column extends string> {
  /** For messages: "trips". */
  subject: Phrase;
  columns: Record<Column, ColumnShape>;
  /** One column of each list. */
  required: NoInfer<Column>[][];
}

function shape<Column extends string>(table: TableShape<Column>): TableShape<Column> {
  return table;
}

/** Each word of the first list with each of the second, either way round. */
function crossed(firsts: string[], seconds: string[]): string[] {
  return seconds.flatMap((second) => firsts.flatMap((first) => [first + second, second + first]));
}

const NUMBER = wordList("id, no, nr, num, number, code, n, número, código, cód, nummer, name, nome, nombre");

/** Each word, alone and then as "block id", "nº do bloco" or "Umlaufnummer". */
function coded(words: string): string[] {
  return wordList(words).flatMap((word) => [word, ...crossed([word], NUMBER)]);
}

export const most = (test: (cell: string) => boolean) => (cells: string[]) =>
  2 * cells.filter(test).length > cells.length;
const areTimes = most((cell) => looksLikeTime(cell) || isBareNumber(cell));
const areClockTimes = most((cell) => looksLikeTime(cell) || /^0\d{3}$/.test(cell));
/** "1a" is a fine code, though it could be one in the morning. */
const areCodes = (cells: string[]): boolean =>
  !most((cell) => /[:h]\d\d/i.test(cell) && looksLikeTime(cell))(cells);
const areHours = most((cell) => /^\d\d?[.,]\d+$|^\d\d? ?h/i.test(cell));

const arePatternsOfDays = most((cell) => /^(?:[4-6] ?x ?[12]|12 ?x ?36)$/i.test(cell));
/** Beside "L-V", the letters S and D are days too. */
const areDayTypes = (cells: string[]): boolean =>
  cells.some(looksLikeDayType) && most((cell) => looksLikeDayType(cell) || /^[SDF]$/i.test(cell))(cells);

const STARTS =
  wordList(`start, departure, depart, dep, begin, from, origin, início, inicial, partida, saída, origem,
  salida, origen, abfahrt, abfahrts, ab, anfang, anfangs, beginn, von`);
const ENDS =
  wordList(`end, arrival, arrive, arr, finish, to, destination, dest, fim, final, término, chegada, destino,
  fin, llegada, ankunft, ankunfts, an, ende, ziel, nach, bis`);
const TIME = wordList(
  "time, hora, horário, hr, h, zeit, uhrzeit, datetime, timestamp, data hora, fecha hora",
);
const DATE = wordList("date, data, fecha, datum");
const PLACE =
  wordList(`place, stop, location, loc, point, node, terminal, station, local, ponto, parada, lugar, punto,
  cabecera, ort, haltestelle, hst`);
const PLACE_CODE = [
  ...crossed(PLACE, NUMBER.slice(0, -3)),
  ...PLACE,
  ...NUMBER,
  ...crossed(PLACE, NUMBER.slice(-3)),
];
const OFFSET = wordList(`day offset, offset, days offset, day shift, next day, dia seguinte, deslocamento dia,
  día siguiente, desfase día, tagesversatz, tagesoffset, folgetag`);
const RELIEF = wordList("relief, rendição, troca, relevo, ablösung, ablöse");
const PLANNED = wordList(
  "scheduled, sched, planned, trip, event, prevista, previsto, programada, programado, soll",
);

function timeColumn(sides: string[], alone: string): ColumnShape {
  const headers = [...wordList(alone), ...crossed(sides, TIME)];
  return {
    headers: [...headers, ...crossed(headers, PLANNED)],
    holds: areTimes,
    doubtful: { headers: sides, holds: areClockTimes },
    paired: TIME,
    join: (cells) => cells.filter(Boolean).join(" "),
  };
}

function placeColumn(sides: string[], alone: string): ColumnShape {
  return {
    headers: [...wordList(alone), ...crossed(sides, PLACE_CODE)],
    holds: areCodes,
    doubtful: { headers: sides, holds: (cells) => !areTimes(cells) },
    paired: PLACE,
  };
}

const FROM = placeColumn(STARTS, "from, origin, origem, origen, de, desde, von");
const TO = placeColumn(ENDS, "to, destination, dest, terminus, destino, para, até, hasta, a, nach, ziel");
const DEPOT = coded("depot, garage, garagem, cochera, cocheras, garaje, depósito, betriebshof");
const DUTY = coded(
  `duty, run, jornada, escala, dienst, driver, motorista, crachá, conductor, chofer, fahrer, crew`,
);
const TRIP = coded("trip, viagem, journey, viaje, expedición, fahrt");
const BLOCK =
  coded(`block, vehicle block, bloco, bloque, umlauf, running board, board, bus working, car working, tabela,
  tabla, chapa, vehicle, bus, veículo, carro, ônibus, vehículo, coche, autobús, fahrzeug, wagen, kurs, prefixo`);
const START = timeColumn(
  STARTS,
  "start, departure, depart, departs, dep, begin, leave, leaves, on time, time on, início, partida, saída, salida, abfahrt, ab, beginn, anfang",
);
const LENGTH =
  wordList(`duration, running time, run time, travel time, minutes, mins, min, seconds, secs, duração,
  tempo viagem, tempo percurso, minutos, segundos, duración, tiempo viaje, tiempo recorrido, dauer, fahrzeit, minuten,
  sekunden`);
const SERVICE = wordList("service, serviço, servicio");

export const TRIP_TABLE = shape({
  subject: say("trips", "viagens"),
  required: [["start"], ["end", "duration"]],
  columns: {
    start: START,
    end: timeColumn(
      ENDS,
      "end, arrival, arrive, arrives, arr, finish, off time, time off, fim, término, chegada, fin, llegada, ankunft, an, ende",
    ),
    duration: { headers: LENGTH },
    from: FROM,
    to: TO,
    id: { headers: ["id", ...TRIP, ...wordList("code, código")], holds: areCodes, optional: true },
    block: { headers: BLOCK, holds: areCodes, optional: true },
    dayType: {
      headers: [
        ...wordList(`day type, day of week, day week, weekday, service day, service days, operating days, calendar, tipo dia,
          dia semana, dia tipo, calendário, tagesart, tagestyp, wochentag, verkehrstag, verkehrstage, service id,
          schedule id, calendar id`),
      ],
      doubtful: {
        headers: [...SERVICE, ...wordList("day, days, dia, dias, tag, tage, schedule, type, tipo, period")],
        holds: areDayTypes,
      },
      join: tickedDays,
    },
    // A Brazilian "jornada" is also the hours that a driver works, and an "escala" the pattern of the days off.
    duty: {
      headers: [...DUTY, ...coded("serviço, servicio")],
      holds: (cells) =>
        areCodes(cells) && !(areHours(cells) && new Set(cells).size === 1) && !arePatternsOfDays(cells),
      doubtful: {
        headers: coded("shift, turno, schicht"),
        holds: (cells) => areCodes(cells) && most((cell) => /\d/.test(cell))(cells),
      },
      optional: true,
    },
    route: {
      headers: [
        ...coded("route, line, linha, rota, línea, ruta, linie"),
        "routeshortname",
        ...coded("service").filter((word) => word !== "serviceid"),
      ],
      optional: true,
    },
    depot: { headers: [...DEPOT, ...coded("area, division, yard, base")], optional: true },
    vehicleKind: {
      headers:
        wordList(`vehicle kind, vehicle type, vehicle class, bus type, mode, tipo veículo, tipo carro, modal, modo,
        tipo vehículo, fahrzeugtyp, fahrzeugart, verkehrsmittel`),
      optional: true,
    },
    kind: {
      headers:
        wordList(`kind, trip type, event type, activity type, type, event, activity, trip kind, work type, category,
        tipo viagem, tipo evento, tipo atividade, tipo, evento, atividade, tipo viaje, actividad, fahrtart, fahrttyp, art,
        typ, tätigkeit`),
      holds: (cells) => cells.some(activityNamed),
      optional: true,
    },
    date: {
      headers: [
        ...DATE,
        ...crossed(DATE, wordList("service, operating, trip, operação, serviço, servicio, betriebs")),
        ...wordList("betriebstag"),
      ],
      holds: most((cell) => looksLikeDate(cell) || SERIAL_DATE.test(cell)),
      doubtful: {
        headers: [...crossed(DATE, STARTS), ...wordList("day, dia, tag")],
        holds: most(looksLikeDate),
      },
    },
    dayOffset: {
      headers: [...OFFSET, ...crossed(STARTS, OFFSET)],
      holds: most((cell) => /^[-+]?\d$/.test(cell)),
    },
    endDayOffset: { headers: crossed(ENDS, OFFSET), holds: most((cell) => /^[-+]?\d$/.test(cell)) },
    reliefTime: {
      headers: crossed(RELIEF, TIME),
      doubtful: { headers: RELIEF, holds: areClockTimes },
      optional: true,
    },
    reliefPlace: { headers: crossed(RELIEF, PLACE), holds: areCodes },
    reliefDuty: {
      headers: [
        ...crossed([...RELIEF, ...wordList("next, second, relieving, 2")], DUTY),
        ...wordList("relieved by, rendido por, ablöser"),
      ],
      optional: true,
    },
  },
});

export type TripColumn = keyof typeof TRIP_TABLE.columns;

export const TRIP_COLUMNS = Object.keys(TRIP_TABLE.columns) as TripColumn[];

const column = (headers: string): ColumnShape => ({ headers: wordList(headers) });

export const PLACE_TABLE = shape({
  subject: say("places", "locais"),
  required: [["id"]],
  columns: {
    id: {
      headers: [
        ...wordList("id, place id, stop id, code, código"),
        ...PLACE_CODE.filter((word) => !/n[ao]m/.test(word)),
      ],
    },
    name: {
      headers: [
        ...NUMBER.slice(-3),
        ...crossed(PLACE, NUMBER.slice(-3)),
        ...wordList("description, descrição, bezeichnung"),
      ],
    },
    lat: column("lat, latitude, stop lat, latitud, breite, breitengrad"),
    lon: column("lon, lng, long, longitude, stop lon, longitud, länge, längengrad"),
    relief: { headers: [...RELIEF, ...crossed(RELIEF, [...PLACE, "is", "punkt"])] },
    depot: { headers: [...DEPOT, "isdepot"] },
    attended: column("attended, vigiado, vigilado, beaufsichtigt"),
    base: column(`base, is base, crew base, home base, sign on point, sign on place, ponto pegada, local pegada,
      ponto apresentação, base operacional, lugar toma, dienstort, dienstantrittsort, einsatzstelle`),
    facilities:
      column(`facilities, facility, has facilities, break, breaks, break place, break location, break room, meal,
      meal break, canteen, instalações, refeitório, local descanso, ponto apoio, intervalo, descanso, instalaciones,
      comedor, pause, pausenort, pausenraum, kantine`),
    kind: column("kind, type, place type, place kind, role, tipo, tipo local, tipo lugar, art, typ"),
  },
});

export const TRAVEL_TABLE = shape({
  subject: say("travel times", "tempos de percurso"),
  required: [["from"], ["to"], ["minutes"]],
  columns: {
    from: { headers: [...FROM.headers, ...STARTS] },
    to: { headers: [...TO.headers, ...ENDS] },
    minutes: {
      headers: [
        ...wordList("minutes, travel minutes, travel seconds"),
        ...LENGTH,
        ...wordList(
          "time, travel, deadhead, deadhead time, hours, tempo, horas, tiempo, zeit, wegezeit, reisezeit",
        ),
      ],
    },
  },
});

/** Who drives what: a row for each duty, or for each of its tasks or trips. */
export const DUTY_TABLE = shape({
  subject: say("duties", "jornadas"),
  required: [["duty"], ["tasks", "task", "trip"]],
  columns: {
    duty: { headers: DUTY, holds: areCodes, optional: true },
    tasks: { headers: wordList("tasks, task codes, tarefas, tareas, aufgaben"), optional: true },
    task: { headers: coded("task, tarefa, tarea, aufgabe"), optional: true },
    trip: { headers: [...TRIP, ...wordList("trips, viagens, viajes, fahrten, id")], optional: true },
    sequence: column("sequence, sequência"),
    block: { headers: BLOCK },
    start: START,
  },
});
