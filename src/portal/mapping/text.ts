import type { DateOrder, RowKind, TimeFormat, TripColumn } from "../generated/graphql.js";
import type { Phrase, Phrases } from "../locale/phrase.js";

export const text = {
  title: ["How the table is read", "Como a tabela é lida"],
  tripsRead: ["{count} {count|trip|trips}", "{count} {count|viagem|viagens}"],
  needsMapping: ["Needs your help", "Precisa da sua ajuda"],
  unreadCount: [
    "{count} {count|column|columns} not read",
    "{count} {count|coluna não lida|colunas não lidas}",
  ],
  noTimes: [
    "Say below which columns hold each trip's start and end.",
    "Indique abaixo as colunas com o início e o fim de cada viagem.",
  ],
  moreProblems: ["And {count} more.", "E mais {count}."],
  columns: ["Columns", "Colunas"],
  header: ["Column", "Coluna"],
  samples: ["Some of its cells", "Algumas células"],
  readAs: ["Read as", "Lida como"],
  readHeaderAs: ["Read “{header}” as", "Ler “{header}” como"],
  notRead: ["Not read", "Não lida"],
  notReadBut: ["Not read ({column}?)", "Não lida ({column}?)"],
  joinTo: ["Joined to another column", "Junto com outra coluna"],
  joined: ["{column}, with “{header}”", "{column}, com “{header}”"],
  useSuggestions: ["Use the suggestions", "Usar as sugestões"],
  kinds: ["Kinds of row", "Tipos de linha"],
  word: ["Word", "Palavra"],
  rows: ["Rows", "Linhas"],
  means: ["Means", "Significa"],
  wordMeans: ["“{word}” means", "“{word}” significa"],
  unknown: ["Choose…", "Escolha…"],
  sheet: ["Sheet", "Aba"],
  dayType: ["Day type", "Tipo de dia"],
  date: ["Date in the table", "Data na tabela"],
  automatic: ["Automatic", "Automático"],
  timeFormat: ["Times that are bare numbers", "Horários que são só números"],
  dateOrder: ["03/04 is", "03/04 é"],
  saved: ["Saved mappings that fit", "Mapeamentos salvos que servem"],
  use: ["Use “{name}”", "Usar “{name}”"],
  remove: ["Delete “{name}”", "Excluir “{name}”"],
  saveAs: ["Keep this mapping as", "Guardar este mapeamento como"],
  save: ["Save the mapping", "Salvar o mapeamento"],
  savedAs: ["Saved as “{name}”.", "Salvo como “{name}”."],
  startOver: ["Start over", "Recomeçar"],
} as const satisfies Phrases;

export const COLUMN_NAMES: Record<TripColumn, Phrase> = {
  START: ["Start time", "Horário de início"],
  END: ["End time", "Horário de fim"],
  DURATION: ["Duration", "Duração"],
  FROM: ["From", "Origem"],
  TO: ["To", "Destino"],
  BLOCK: ["Block", "Bloco"],
  DUTY: ["Duty", "Jornada"],
  ID: ["Trip code", "Código da viagem"],
  KIND: ["Kind of row", "Tipo de linha"],
  ROUTE: ["Route", "Linha"],
  DEPOT: ["Depot", "Garagem"],
  VEHICLE_KIND: ["Kind of vehicle", "Tipo de veículo"],
  DATE: ["Date", "Data"],
  DAY_TYPE: ["Day type", "Tipo de dia"],
  DAY_OFFSET: ["Days to add", "Dias a somar"],
  END_DAY_OFFSET: ["Days to add to the end", "Dias a somar ao fim"],
  RELIEF_TIME: ["Relief time", "Horário da rendição"],
  RELIEF_PLACE: ["Relief place", "Local da rendição"],
  RELIEF_DUTY: ["Relieving duty", "Jornada que rende"],
};

export const KIND_NAMES: Record<RowKind, Phrase> = {
  REVENUE: ["Trip with passengers", "Viagem com passageiros"],
  DEADHEAD: ["Deadhead", "Viagem ociosa"],
  PULL_OUT: ["Pull-out", "Saída da garagem"],
  PULL_IN: ["Pull-in", "Recolhimento"],
  ON_DEMAND: ["Driving on demand", "Direção sob demanda"],
  OTHER_WORK: ["Other work", "Outro trabalho"],
  SIGN_ON_OFF: ["Sign-on or sign-off", "Apresentação ou encerramento"],
  LAYOVER: ["Layover", "Espera"],
  BREAK: ["Break", "Intervalo"],
  TRAVEL: ["Driver's travel", "Deslocamento do motorista"],
  LEFT_OUT: ["Leave these rows out", "Deixar estas linhas de fora"],
};

export const TIME_FORMAT_NAMES: Record<TimeFormat, Phrase> = {
  CLOCK: ["530 is 05:30", "530 é 05:30"],
  HOURS: ["5.5 is 05:30", "5,5 é 05:30"],
  MINUTES: ["330 is 05:30", "330 é 05:30"],
  SECONDS: ["19800 is 05:30", "19800 é 05:30"],
  DAYS: ["0.25 is 06:00", "0,25 é 06:00"],
};

export const DATE_ORDER_NAMES: Record<DateOrder, Phrase> = {
  DAY_FIRST: ["3 April", "3 de abril"],
  MONTH_FIRST: ["4 March", "4 de março"],
};
