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
  change: ["Change the set-up", "Alterar a preparação"],
  basedOn: ["A new version of", "Nova versão de"],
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
  uploading: ["Sending the file…", "Enviando o arquivo…"],
} satisfies Phrases;
