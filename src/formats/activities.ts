import type { Seconds, TripKind } from "../timetable/timetable.js";
import { dictionary, wordList, wordsIn } from "./text/words.js";

/** What a run cut lists between its work. A rule set works these out for itself, so they are not trips. */
const INTERLUDES = ["SIGN_ON_OFF", "LAYOVER", "BREAK", "TRAVEL", "LEFT_OUT"] as const;

export type InterludeKind = (typeof INTERLUDES)[number];

/** What a row of a table, or an event of a run, stands for. */
export type Activity = TripKind | InterludeKind;

/** A break, a sign-on or the like, as a run cut lists it. */
export interface Interlude {
  kind: InterludeKind;
  duty: string | null;
  from: string;
  to: string;
  start: Seconds;
  end: Seconds;
}

/** Where a phrase has words of two kinds, as "pre-trip inspection" has, the earlier kind here holds. */
const WORK_WORDS: Record<TripKind, string> = {
  PULL_OUT: `pull out, depot out, garage out, from depot, from garage, run out, saída da garagem, saída de garagem,
    saída garagem, soltura, salida de cochera, salida de cocheras, salida cochera, salida de depósito, salida de garaje,
    incorporación, ausfahrt, ausrücken, ausrückfahrt, ausruecken, einsetzfahrt`,
  PULL_IN: `pull in, pull back, depot in, garage in, to depot, to garage, run in, recolhida, recolhimento, recolhe,
    recolha, entrada na garagem, retorno à garagem, entrada a cochera, entrada a cocheras, entrada en cochera,
    entrada cochera, retirada, encierro, einfahrt, einrücken, einrückfahrt, einruecken, aussetzfahrt`,
  ON_DEMAND: `on demand, as directed, rad, demand response, demand responsive, dial a ride, flex, drt, paratransit,
    microtransit, sob demanda, a demanda, a la demanda, bajo demanda, rufbus, bedarfsverkehr, bedarfsfahrt`,
  OTHER_WORK: `other work, standby, stand by, spare, reserve, extra board, on call, cover, availability, available,
    inspection, pre trip, post trip, check, walkaround, preparation, prep, attendance, fuel, fueling, fuelling,
    refuel, refueling, refuelling, charge, charging, cleaning, wash, washing, shunting, training, meeting, admin,
    maintenance, non driving, outro trabalho, reserva, plantão, prontidão, sobreaviso, à disposição, inspeção, vistoria,
    abastecimento, limpeza, lavagem, manobra, treinamento, prestação de contas, otro trabajo, retén, guardia,
    disponible, inspección, revisión, repostaje, limpieza, formación, bereitschaft, vorbereitung, nachbereitung,
    abfahrtskontrolle, aufrüsten, abrüsten, tanken, reinigung, rangieren, schulung, sonstige arbeit`,
  DEADHEAD: `deadhead, dead, dead run, dh, dhd, empty, non revenue, not in service, out of service, nis, positioning,
    repositioning, light running, ociosa, ocioso, improdutiva, vazio, vazia, morta, reservado, fora de serviço,
    não comercial, não produtiva, sem passageiros, no comercial, sin pasajeros, sin viajeros, non commercial, non service,
    non passenger, no passengers, ohne fahrgäste,
    vacío, vacía, sin servicio, fuera de servicio, posicionamiento, leerfahrt, leer, betriebsfahrt, überführung,
    umsetzfahrt`,
  REVENUE: `revenue, rev, service, in service, trip, journey, regular, normal, live, passenger, school, express,
    limited, local, shuttle, charter, extra, special, tripper, scheduled, drive, driving, operator, operate,
    commercial, comercial, produtiva, viagem, escolar, expresso, expressa, ida, volta, circular, reforço, especial, linha,
    direção, condução, viaje, servicio, expedición, vuelta, refuerzo, línea, conducción, fahrt, linienfahrt,
    nutzfahrt, fahrgastfahrt, linie, schulfahrt, schulbus, verstärker, lenkzeit`,
};

const WORK = dictionary<TripKind>(WORK_WORDS);
const PRECEDENCE = Object.keys(WORK_WORDS) as TripKind[];

/** These count only as a whole phrase: "break cover" and "lunch shuttle" are work. */
const WHOLE_PHRASES = dictionary<Activity>({
  PULL_OUT: "out, po, saída, salida",
  PULL_IN: "in, pi, entrada",
  SIGN_ON_OFF: `sign on, sign off, sign in, sign out, sign up, book on, book off, clock in, clock out, check in,
    check out, report, clear, apresentação, encerramento, pegada, largada, início de jornada, fim de jornada,
    toma, deje, toma de servicio, deje de servicio, presentación, dienstbeginn, dienstende, dienstantritt,
    anmeldung, abmeldung`,
  LAYOVER: `layover, recovery, stand, wait, waiting, idle, dwell, espera, parado, tempo parado, regulação,
    regulación, wende, wendezeit, standzeit, wartezeit`,
  BREAK: `break, meal, meal break, meal relief, lunch, lunch break, dinner, rest, rest break, split, split break, swing,
    intervalo, intervalo de refeição, intervalo entre pegadas, intrajornada, refeição, almoço, janta, descanso,
    pausa, comida, almuerzo, bocadillo, pause, ruhepause, mittagspause, dienstunterbrechung, teilung`,
  TRAVEL: `travel, taxi, walk, walking, relief car, crew car, staff car, as passenger, travel as passenger,
    deslocamento, a pé, desplazamiento, traslado, wegezeit, fußweg, fussweg`,
});
const QUALIFIERS = wordList(
  "paid, unpaid, time, driver, pago, remunerado, remunerada, não, pagado, bezahlt, bezahlte, unbezahlt, unbezahlte",
);
/** Beside one of these, a usual word may mean its opposite, and only the user can say. */
const NEGATIONS = wordList("non, not, no, without, não, sem, sin, nicht, kein, keine, ohne");
const CANCELLED = /^(?:cancel|anulad|suprimid|suspen|deleted|entfall|ausfall|ausgefallen|storn|gestrichen)/;

/** Nobody signs on for longer: such an event is time spent on report. */
const LONGEST_SIGNING: Seconds = 30 * 60;

export const ACTIVITIES: Activity[] = [...PRECEDENCE.toReversed(), ...INTERLUDES];

export function isInterlude(activity: Activity): activity is InterludeKind {
  return (INTERLUDES as readonly Activity[]).includes(activity);
}

/** What a word in English, Portuguese, Spanish or German stands for, if it is a usual one. */
export function activityNamed(text: string): Activity | undefined {
  const words = wordsIn(text);
  const whole = WHOLE_PHRASES.get(words.filter((word) => !QUALIFIERS.includes(word)).join(""));
  if (whole) return whole;
  const found = new Set(
    words.flatMap((_, first) =>
      [1, 2, 3, 4].map((count) => WORK.get(words.slice(first, first + count).join(""))),
    ),
  );
  const kind = PRECEDENCE.find((each) => found.has(each));
  // "No" at the end, or before a figure, is a number.
  const isNegated = words.some((word, at) => NEGATIONS.includes(word) && /^\D/.test(words[at + 1] ?? ""));
  const isCancelled = words.some((word) => CANCELLED.test(word));
  return isCancelled || (kind === "REVENUE" && isNegated) ? undefined : kind;
}

/** What a word means of this one event. Whatever takes a block's vehicle to another place is driving it. */
export function activityOf(
  named: Activity,
  { from, to, start, end }: Omit<Interlude, "kind" | "duty">,
  inVehicle: boolean,
): Activity {
  if (named === "SIGN_ON_OFF" && end - start > LONGEST_SIGNING) return "OTHER_WORK";
  const moves = named === "TRAVEL" || (named === "OTHER_WORK" && from !== to && from !== "" && to !== "");
  return moves && inVehicle ? "DEADHEAD" : named;
}
