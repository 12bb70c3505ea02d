-- AlterTable
ALTER TABLE "timetables" ADD COLUMN     "calendar" JSONB;

-- AlterTable
ALTER TABLE "scenarios" ADD COLUMN     "dutyCost" DECIMAL(16,4),
ADD COLUMN     "employerChargesPercent" DECIMAL(16,4),
ADD COLUMN     "scheduleChange" JSONB;

-- AlterTable
ALTER TABLE "runs" ADD COLUMN     "notAdopted" JSONB,
ADD COLUMN     "replaceApproved" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "restricted" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "scenarioVersion" INTEGER NOT NULL DEFAULT 1;

-- AlterTable
ALTER TABLE "schedules" ADD COLUMN     "dutyCost" DECIMAL(16,4),
ADD COLUMN     "employerChargesPercent" DECIMAL(16,4),
ADD COLUMN     "sourceId" TEXT,
ADD COLUMN     "sourceOrigin" "ScheduleOrigin";

-- AlterTable
ALTER TABLE "sign_offs" ADD COLUMN     "overruled" TEXT[] DEFAULT ARRAY[]::TEXT[],
ADD COLUMN     "ruleSetName" TEXT,
ADD COLUMN     "scheduleName" TEXT,
ADD COLUMN     "selfApproved" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "unmetCaps" JSONB NOT NULL DEFAULT '[]';

-- AlterTable
ALTER TABLE "savings_plans" ADD COLUMN     "approvedOnly" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "holidayRegion" TEXT,
ADD COLUMN     "useFeedCalendar" BOOLEAN NOT NULL DEFAULT true;

-- AlterTable
ALTER TABLE "day_types" ADD COLUMN     "holidays" BOOLEAN NOT NULL DEFAULT false;

-- CreateIndex
CREATE INDEX "schedules_sourceId_idx" ON "schedules"("sourceId");

-- AddForeignKey
ALTER TABLE "schedules" ADD CONSTRAINT "schedules_sourceId_fkey" FOREIGN KEY ("sourceId") REFERENCES "schedules"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- Beyond schema.prisma: the new columns of the rows that exist

-- A copy's source is the first schedule of its timetable that has the very same duties.
WITH digests AS (
  SELECT s."id", s."timetableId", s."origin", md5(json_agg(json_build_array(d."code", d."taskCodes") ORDER BY d."position")::text) AS digest
  FROM "schedules" s JOIN "duties" d ON d."scheduleId" = s."id"
  WHERE s."timetableId" IN (SELECT "timetableId" FROM "schedules" WHERE "origin" = 'COPIED')
  GROUP BY s."id"
), sources AS (
  SELECT DISTINCT ON (copied."id") copied."id", original."id" AS "sourceId", original."origin"
  FROM digests copied JOIN digests original USING ("timetableId", digest)
  WHERE copied."origin" = 'COPIED' AND original."origin" <> 'COPIED' AND original."id" < copied."id"
  ORDER BY copied."id", original."id"
)
UPDATE "schedules" s SET "sourceId" = sources."sourceId", "sourceOrigin" = sources."origin"
FROM sources WHERE sources."id" = s."id";

-- Sign-offs keep the names that they show today.
ALTER TABLE "sign_offs" DISABLE TRIGGER append_only;
WITH RECURSIVE lineage AS (
  SELECT o."id" AS "signOffId", s."parentId", s."sourceId", s."createdBy"
  FROM "sign_offs" o JOIN "schedules" s ON s."id" = o."scheduleId"
  UNION
  SELECT l."signOffId", s."parentId", s."sourceId", s."createdBy"
  FROM lineage l JOIN "schedules" s ON s."id" = COALESCE(l."parentId", l."sourceId")
)
UPDATE "sign_offs" o SET
  "scheduleName" = COALESCE(s."name", c."name"),
  "ruleSetName" = r."name",
  "selfApproved" = o."decision" = 'APPROVED'
    AND (o."id", o."authorName") IN (SELECT "signOffId", "createdBy" FROM lineage),
  "overruled" = ARRAY(
    SELECT "authorName" FROM (
      SELECT DISTINCT ON ("authorSubject") * FROM "sign_offs" earlier
      WHERE earlier."scheduleId" = o."scheduleId" AND earlier."id" < o."id" AND earlier."authorSubject" <> o."authorSubject"
      ORDER BY "authorSubject", "id" DESC
    ) latest WHERE latest."decision" = 'REJECTED' AND o."decision" = 'APPROVED' ORDER BY latest."id")
FROM "schedules" s JOIN "scenarios" c ON c."id" = s."scenarioId" JOIN "rule_sets" r ON r."id" = s."ruleSetId"
WHERE s."id" = o."scheduleId";
ALTER TABLE "sign_offs" ENABLE TRIGGER append_only;
ALTER TABLE "sign_offs" ALTER COLUMN "scheduleName" SET NOT NULL, ALTER COLUMN "ruleSetName" SET NOT NULL;

-- Pins and caps may have come and gone, unless the scenario changed only by taking its schedules.
UPDATE "runs" r SET "scenarioVersion" = c."version", "restricted" = c."maxDuties" IS NOT NULL OR c."depotLimits" <> '[]'
  OR EXISTS (SELECT FROM "pins" WHERE "scenarioId" = c."id")
  OR c."version" > 1 + (SELECT count(*) FROM "runs" WHERE "scenarioId" = c."id" AND "adopted")
    + (SELECT count(*) FROM "schedules" WHERE "scenarioId" = c."id" AND "origin" IN ('IMPORTED', 'EDITED'))
FROM "scenarios" c WHERE c."id" = r."scenarioId";

UPDATE "runs" r SET "notAdopted" = jsonb_build_object(
  'reason', CASE WHEN e."message" LIKE 'Duty %' THEN 'PINNED_MEANWHILE' ELSE 'CHANGED_MEANWHILE' END,
  'message', e."message")
FROM "run_events" e
WHERE e."runId" = r."id" AND e."kind" = 'FINISHED' AND e."status" <> 'FAILED' AND e."message" IS NOT NULL;

-- A run under way still gives way to a schedule that was made after it was queued.
WITH overtaken AS (
  UPDATE "runs" r SET "scenarioVersion" = c."version" - 1
  FROM "scenarios" c JOIN "schedules" s ON s."id" = c."scheduleId"
  WHERE c."id" = r."scenarioId" AND r."status" IN ('QUEUED', 'RUNNING') AND s."createdAt" > r."createdAt"
  RETURNING r."scenarioId"
)
UPDATE "scenarios" c SET "scheduleChange" = jsonb_build_object(
  'how', s."origin", 'by', s."createdBy", 'version', c."version",
  'at', to_char(s."createdAt" AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"'))
FROM "schedules" s WHERE s."id" = c."scheduleId" AND c."id" IN (SELECT "scenarioId" FROM overtaken);
