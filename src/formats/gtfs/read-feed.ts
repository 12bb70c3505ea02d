import { InputError } from "../../timetable/input-error.js";
import { firstFew, phraseOf, say } from "../../timetable/phrase.js";
import { stintsByDuty } from "../complete/sequences.js";
import { crewDay } from "../crews/crew-day.js";
import type { CrewFile } from "../crews/crew-file.js";
import { eventsOfDay } from "../crews/events-of-day.js";
import { hasCrewFile, readCrewFile, readGivenCrewFile, withoutFaultyRuns } from "../crews/read-crew-file.js";
import type { ImportOptions } from "../import-options.js";
import type { SourceDay } from "../source-day.js";
import type { Warnings } from "../warnings.js";
import { type Catalogue, readCatalogue } from "./catalogue.js";
import type { Feed } from "./feed.js";
import { type FeedDay, readGtfs } from "./read-gtfs.js";
import { chooseDate, type ServicePattern, servicePatterns } from "./service-days.js";

/** A feed's own duties are a gift: what is wrong with them is a warning, and the timetable is read without them. */
async function unlessFaulty<Result>(
  warnings: Warnings,
  read: () => Promise<Result> | Result,
): Promise<Result | null> {
  try {
    return await read();
  } catch (error) {
    if (!(error instanceof InputError) || ["INVALID_ZIP", "LIMIT_EXCEEDED"].includes(error.faults[0].code))
      throw error;
    const faults = firstFew(error.faults.map(phraseOf), 5, " ");
    warnings.add(
      "DUTIES_UNREADABLE",
      say(
        "The feed's own duties were left out. {faults}",
        "As jornadas do próprio GTFS ficaram de fora. {faults}",
        { faults },
      ),
    );
    return null;
  }
}

/** The services on which a file's runs operate. Where it names none, those of their trips. */
function servicesOf({ events, pieces }: CrewFile, { trips }: Catalogue): string[] {
  const ofPieces = pieces.flatMap(
    ({ service, first, last }) => service || (trips.get(first.trip) ?? trips.get(last.trip))?.service || [],
  );
  return [...new Set([...events.map(({ service }) => service), ...ofPieces])];
}

/** One date of a feed, with today's duties on it. `given` holds the files passed as `runEvents`, which `feed` has too. */
export async function readFeed(
  feed: Feed,
  given: Feed | null,
  options: ImportOptions,
  namedStops: string[],
): Promise<{ day: SourceDay; patterns: ServicePattern[] }> {
  const { warnings } = feed;
  const catalogue = await readCatalogue(feed, options);
  const own = given ? null : await unlessFaulty(warnings, () => readCrewFile(feed));
  const crew = given
    ? await readGivenCrewFile(hasCrewFile(given) ? given : feed)
    : own && withoutFaultyRuns(own, warnings);
  const services = crew ? servicesOf(crew, catalogue) : [];
  const patterns = servicePatterns(catalogue);
  const date = await chooseDate(
    feed,
    catalogue,
    patterns,
    options.serviceDate,
    crew && { file: crew.name, services },
  );
  const read = await readGtfs(feed, catalogue, date, options, namedStops);
  const { day, index, locate } = read;
  if (!crew) return { day, patterns };

  const addCrews = (): void => {
    crewDay(day, eventsOfDay(crew, date, catalogue.calendar, index, warnings), locate, options, warnings);
    if (crew.pieces.length > 0) warnOfHoles(read, warnings);
  };
  // A feed's own duties may be for other dates; only a file given for the purpose must fit this one.
  if (given) addCrews();
  else if (services.length === 0 || services.some((service) => catalogue.calendar.runs(service, date)))
    await unlessFaulty(warnings, addCrews);
  else
    warnings.add(
      "DUTIES_OF_OTHER_DATE",
      say("{file} has no duties on {date}.", "{file} não tem jornadas em {date}.", { file: crew.name, date }),
    );
  return { day, patterns };
}

/** A piece names only its ends, so a trip that is left out between them leaves no trace in it. */
function warnOfHoles({ day, cutBlocks }: FeedDay, warnings: Warnings): void {
  const duties = [...stintsByDuty(day.trips.filter(({ block }) => cutBlocks.has(block ?? ""))).keys()];
  if (duties.length === 0) return;
  const message = say(
    "These duties drive blocks from which trips were left out, so they may wrongly pass as legal: {duties}.",
    "Estas jornadas cobrem blocos dos quais ficaram viagens de fora, e podem passar por conformes sem ser: {duties}.",
    { duties },
  );
  warnings.add("WORK_LEFT_OUT", message);
}
