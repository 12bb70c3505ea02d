import type { Phrases } from "../locale/phrase.js";

export const text = {
  lead: [
    "A timetable is one service day: its trips, and the vehicle blocks that make them.",
    "Um quadro é um dia de operação: as viagens e os blocos de veículo que as cumprem.",
  ],
  all: ["Imported timetables", "Quadros importados"],
  none: ["No timetables yet", "Ainda não há quadros"],
  serviceDate: ["Service date", "Data de operação"],
  imported: ["Imported", "Importado"],
  places: ["Places", "Locais"],
  operatedDuties: ["Duties operated today", "Jornadas operadas hoje"],
  warnings: ["What the import assumed or left out", "O que a importação supôs ou deixou de fora"],
  noWarnings: ["Nothing was assumed or left out.", "Nada foi suposto nem deixado de fora."],
  scenariosOn: ["Scenarios on this timetable", "Cenários deste quadro"],
  chooseRules: ["Choose rules and solve", "Escolher regras e resolver"],

  importTitle: ["Import a timetable", "Importar um quadro"],
  drop: [
    "Drop a GTFS zip or a spreadsheet here, or choose a file",
    "Solte aqui um zip GTFS ou uma planilha, ou escolha um arquivo",
  ],
  formats: [
    "GTFS, or a trip table as CSV, TSV or xlsx",
    "GTFS, ou uma tabela de viagens em CSV, TSV ou xlsx",
  ],
  dropAnother: [
    "{size} kB. Drop or choose another to replace it.",
    "{size} kB. Solte ou escolha outro para substituí-lo.",
  ],
  uploading: ["Reading the file…", "Lendo o arquivo…"],
  feedDates: [
    "The feed serves {first} to {last}. Its busiest date is {busiest}.",
    "O GTFS vale de {first} a {last}. O dia mais movimentado é {busiest}.",
  ],
  more: ["More options", "Mais opções"],
  placesFile: ["Places file", "Arquivo de locais"],
  travelTimesFile: ["Travel times file", "Arquivo de tempos de percurso"],
  runEventsFile: ["Today's duties (TODS)", "Jornadas de hoje (TODS)"],
  routes: ["Only these routes", "Só estas linhas"],
  reliefPoints: ["Relief points", "Pontos de rendição"],
  depots: ["Depots", "Garagens"],
  codesHint: ["Ids from the file, with commas between.", "Códigos do arquivo, separados por vírgula."],
  minLayover: ["Least layover (min)", "Menor espera entre viagens (min)"],
  travelSpeed: ["Speed of estimated travel (km/h)", "Velocidade estimada (km/h)"],
  splitOverlaps: ["Split blocks whose trips overlap", "Dividir blocos com viagens sobrepostas"],
  midTripRelief: ["Allow relief in the middle of a trip", "Permitir rendição no meio da viagem"],
  import: ["Import", "Importar"],
  progress: ["Import progress", "Andamento da importação"],
} satisfies Phrases;
