import type { Phrase } from "../locale/phrase.js";
import type { Mark } from "./marks.js";

export const markNames: Record<Mark, Record<"name" | "heading" | "letter" | "hint", Phrase>> = {
  depots: {
    name: ["Depot", "Garagem"],
    heading: ["Depot", "Garagem"],
    letter: ["D", "G"],
    hint: [
      "Click where vehicles are kept, and drag to adjust. Each block pulls out from the nearest depot.",
      "Clique onde ficam os veículos e arraste para ajustar. Cada bloco sai da garagem mais próxima.",
    ],
  },
  reliefPoints: {
    name: ["Relief point", "Ponto de rendição"],
    heading: ["Relief", "Rendição"],
    letter: ["R", "R"],
    hint: [
      "Click the stops where one driver may hand over to another.",
      "Clique nos pontos onde um motorista pode render outro.",
    ],
  },
  bases: {
    name: ["Base", "Base"],
    heading: ["Base", "Base"],
    letter: ["B", "B"],
    hint: [
      "Click the stops where a duty may sign on and off, besides the depots.",
      "Clique nos pontos onde uma jornada pode começar e terminar, além das garagens.",
    ],
  },
  breakPlaces: {
    name: ["Break place", "Local de pausa"],
    heading: ["Break", "Pausa"],
    letter: ["M", "P"],
    hint: [
      "Click the stops with facilities for a meal break.",
      "Clique nos pontos com estrutura para refeição.",
    ],
  },
  unattendedPlaces: {
    name: ["Vehicle may be left", "Pode deixar o veículo"],
    heading: ["Parking", "Estaciona"],
    letter: ["P", "E"],
    hint: [
      "Click the stops where a vehicle may be left, so that a layover there can be a break.",
      "Clique nos pontos onde o veículo pode ficar sozinho, para que a espera ali valha como pausa.",
    ],
  },
};
