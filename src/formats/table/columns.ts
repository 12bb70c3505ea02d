/** What one kind of table holds. Each column lists the headers it goes by, in order of preference. */
export interface TableShape<Column extends string> {
  /** For messages: "trips". */
  subject: string;
  columns: Record<Column, string[]>;
  required: NoInfer<Column>[];
}

/** A word without its case, accents, spaces or punctuation. */
export function plainWord(text: string): string {
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}

function headers(names: string): string[] {
  return names.split(",").map(plainWord);
}

function shape<Column extends string>(table: TableShape<Column>): TableShape<Column> {
  return table;
}

const FROM = headers(
  "from, origin, from place, from stop, from stop id, from id, start place, start stop, start location, origem, de, local de início, local início, ponto inicial",
);
const TO = headers(
  "to, destination, to place, to stop, to stop id, to id, end place, end stop, end location, destino, para, local de fim, local fim, ponto final",
);

export const TRIP_TABLE = shape({
  subject: "trips",
  required: ["start", "end"],
  columns: {
    id: headers(
      "id, trip id, trip, trip code, trip no, trip number, code, viagem, id viagem, id da viagem, código",
    ),
    block: headers(
      "block, block id, block no, block number, bloco, vehicle, vehicle id, bus, veículo, carro, ônibus",
    ),
    from: FROM,
    to: TO,
    start: headers(
      "start, start time, departure, departure time, depart, departs, dep, begin, início, hora início, hora de início, horário de início, hora inicial, partida, saída, hora de saída",
    ),
    end: headers(
      "end, end time, arrival, arrival time, arrive, arrives, arr, finish, fim, hora fim, hora de fim, horário de fim, hora final, término, chegada, hora de chegada",
    ),
    route: headers("route, route id, route name, line, linha, rota"),
    depot: headers("depot, garage, garagem"),
    kind: headers("kind, trip type, type, tipo, tipo de viagem"),
    duty: headers("duty, duty id, duty no, run, run id, jornada, escala, driver, motorista"),
  },
});

export const PLACE_TABLE = shape({
  subject: "places",
  required: ["id"],
  columns: {
    id: headers("id, place id, stop id, code, código, place, stop, local, ponto"),
    name: headers("name, place name, stop name, nome"),
    lat: headers("lat, latitude, stop lat"),
    lon: headers("lon, lng, long, longitude, stop lon"),
    relief: headers("relief, relief point, rendição, ponto de rendição, troca"),
    depot: headers("depot, garage, garagem"),
    attended: headers("attended, vigiado"),
  },
});

export const TRAVEL_TABLE = shape({
  subject: "travel times",
  required: ["from", "to", "minutes"],
  columns: {
    from: FROM,
    to: TO,
    minutes: headers(
      "minutes, travel minutes, mins, min, travel time, duration, time, minutos, tempo, duração",
    ),
  },
});
