import { type Request, type RequestHandler, Router } from "express";
import type { ExportedFile } from "../../formats/export/exported.js";
import { PAGE_POLICY } from "../../formats/export/html.js";
import { exportComparisons, exportSavings, TABLE_FORMATS } from "../../formats/export/saving-files.js";
import { exportCard, exportSchedule, SCHEDULE_FILES } from "../../formats/export/schedule-files.js";
import {
  exportRoster,
  ROSTER_FILES,
  type RosterFormat,
  showsDates,
} from "../../formats/roster/export-roster.js";
import { Role } from "../../planning/access/principal.js";
import { loadExportedSchedule } from "../../planning/exports/load-export.js";
import { loadExportedRoster } from "../../planning/exports/load-roster.js";
import { loadExportedComparisons, loadExportedSavings } from "../../planning/exports/load-savings.js";
import { loadPlan } from "../../planning/savings/plans.js";
import type { Services } from "../context.js";
import { requireRole } from "../server/guard.js";
import { attachmentNamed } from "./disposition.js";
import { rosterDatesQuery } from "./roster-files.js";
import {
  cardQuery,
  comparisonQuery,
  idParams,
  languageQuery,
  periodQuery,
  readUrlPart,
  savingsQuery,
} from "./urls.js";

type Produce = (request: Request) => Promise<ExportedFile>;

function sending(produce: Produce): RequestHandler {
  return async (request, response) => {
    const { name, contentType, bytes } = await produce(request);
    response.set({
      "Content-Disposition": attachmentNamed(name),
      "Content-Type": contentType,
      "Content-Security-Policy": PAGE_POLICY,
      "Cache-Control": "private, no-store",
    });
    response.send(bytes);
  };
}

export function downloadRoutes({ db }: Services): Router {
  const router = Router().use("/downloads", requireRole(Role.VIEWER));
  const serve = (path: string, produce: Produce): void => {
    router.get(`/downloads/${path}`, sending(produce));
  };
  for (const file of Object.values(SCHEDULE_FILES)) {
    serve(`schedules/:id/${file}`, async ({ params, query }) => {
      const { language } = readUrlPart(languageQuery, query);
      return exportSchedule(await loadExportedSchedule(db, readUrlPart(idParams, params).id), file, language);
    });
  }
  serve("schedules/:id/card.html", async ({ params, query }) => {
    const { duty, language } = readUrlPart(cardQuery, query);
    return exportCard(await loadExportedSchedule(db, readUrlPart(idParams, params).id), duty, language);
  });
  for (const file of Object.keys(ROSTER_FILES) as RosterFormat[]) {
    serve(`rosters/:id/${ROSTER_FILES[file]}`, async ({ params, query }) => {
      const { language } = readUrlPart(languageQuery, query);
      const dates = showsDates(file) ? readUrlPart(rosterDatesQuery, query).dates : undefined;
      const { id } = readUrlPart(idParams, params);
      return exportRoster(
        file,
        await loadExportedRoster(db, id, { dates, withServices: file === "TODS" }),
        language,
      );
    });
  }
  for (const format of Object.values(TABLE_FORMATS)) {
    serve(`comparison.${format}`, async ({ query }) => {
      const { baseline, candidates, language } = readUrlPart(comparisonQuery, query);
      return exportComparisons(await loadExportedComparisons(db, baseline, candidates), format, language);
    });
    serve(`savings.${format}`, async ({ query }) => {
      const { language, ...request } = readUrlPart(savingsQuery, query);
      return exportSavings(await loadExportedSavings(db, request), format, language);
    });
    serve(`plans/:id/savings.${format}`, async ({ params, query }) => {
      const { language, ...range } = readUrlPart(periodQuery, query);
      const plan = await loadPlan(db, readUrlPart(idParams, params).id);
      return exportSavings(await loadExportedSavings(db, { ...plan, ...range }), format, language);
    });
  }
  return router;
}
