-- CreateSchema
CREATE SCHEMA IF NOT EXISTS "public";

-- CreateEnum
CREATE TYPE "TripKind" AS ENUM ('REVENUE', 'DEADHEAD', 'PULL_OUT', 'PULL_IN');

-- CreateEnum
CREATE TYPE "Method" AS ENUM ('BEST', 'ASSIGNMENT');

-- CreateEnum
CREATE TYPE "RunStatus" AS ENUM ('QUEUED', 'RUNNING', 'SUCCEEDED', 'CANCELLED', 'FAILED');

-- CreateEnum
CREATE TYPE "RunEventKind" AS ENUM ('QUEUED', 'STARTED', 'IMPROVEMENT', 'LOWER_BOUND', 'HANDED_BACK', 'WORKER_LOST', 'SOLVER_CRASHED', 'FINISHED');

-- CreateEnum
CREATE TYPE "ScheduleOrigin" AS ENUM ('SOLVED', 'IMPORTED', 'EDITED', 'COPIED');

-- CreateEnum
CREATE TYPE "Decision" AS ENUM ('APPROVED', 'REJECTED');

-- CreateEnum
CREATE TYPE "Role" AS ENUM ('VIEWER', 'REVIEWER', 'PLANNER', 'ADMIN');

-- CreateTable
CREATE TABLE "timetables" (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "serviceDate" DATE,
    "format" TEXT,
    "fileName" TEXT,
    "travelSpeedKph" DOUBLE PRECISION,
    "clockChange" JSONB,
    "warnings" JSONB NOT NULL DEFAULT '[]',
    "placeCount" INTEGER NOT NULL,
    "blockCount" INTEGER NOT NULL,
    "tripCount" INTEGER NOT NULL,
    "taskCount" INTEGER NOT NULL,
    "operatedDutyCount" INTEGER NOT NULL,
    "workDigest" TEXT NOT NULL,
    "sample" BOOLEAN NOT NULL DEFAULT false,
    "createdBy" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "archivedAt" TIMESTAMPTZ(3),

    CONSTRAINT "timetables_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "places" (
    "timetableId" TEXT NOT NULL,
    "code" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "lat" DOUBLE PRECISION,
    "lon" DOUBLE PRECISION,
    "relief" BOOLEAN NOT NULL,
    "depot" BOOLEAN NOT NULL,
    "attended" BOOLEAN NOT NULL,
    "signOnSeconds" INTEGER,
    "signOffSeconds" INTEGER,
    "changeoverSeconds" INTEGER,

    CONSTRAINT "places_pkey" PRIMARY KEY ("timetableId","code")
);

-- CreateTable
CREATE TABLE "travel_times" (
    "timetableId" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "from" TEXT NOT NULL,
    "to" TEXT NOT NULL,
    "seconds" INTEGER NOT NULL,

    CONSTRAINT "travel_times_pkey" PRIMARY KEY ("timetableId","position")
);

-- CreateTable
CREATE TABLE "blocks" (
    "timetableId" TEXT NOT NULL,
    "code" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "depot" TEXT,
    "generated" BOOLEAN NOT NULL,

    CONSTRAINT "blocks_pkey" PRIMARY KEY ("timetableId","code")
);

-- CreateTable
CREATE TABLE "trips" (
    "timetableId" TEXT NOT NULL,
    "code" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "block" TEXT NOT NULL,
    "route" TEXT,
    "kind" "TripKind" NOT NULL,
    "from" TEXT NOT NULL,
    "to" TEXT NOT NULL,
    "start" INTEGER NOT NULL,
    "end" INTEGER NOT NULL,
    "generated" BOOLEAN NOT NULL,
    "fromStop" TEXT,
    "toStop" TEXT,

    CONSTRAINT "trips_pkey" PRIMARY KEY ("timetableId","code")
);

-- CreateTable
CREATE TABLE "tasks" (
    "timetableId" TEXT NOT NULL,
    "code" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "block" TEXT NOT NULL,
    "from" TEXT NOT NULL,
    "to" TEXT NOT NULL,
    "start" INTEGER NOT NULL,
    "end" INTEGER NOT NULL,

    CONSTRAINT "tasks_pkey" PRIMARY KEY ("timetableId","code")
);

-- CreateTable
CREATE TABLE "legs" (
    "timetableId" TEXT NOT NULL,
    "task" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "trip" TEXT NOT NULL,
    "from" TEXT NOT NULL,
    "to" TEXT NOT NULL,
    "start" INTEGER NOT NULL,
    "end" INTEGER NOT NULL,
    "fromStop" TEXT,
    "toStop" TEXT,

    CONSTRAINT "legs_pkey" PRIMARY KEY ("timetableId","task","position")
);

-- CreateTable
CREATE TABLE "operated_duties" (
    "timetableId" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "code" TEXT NOT NULL,
    "taskCodes" TEXT[],

    CONSTRAINT "operated_duties_pkey" PRIMARY KEY ("timetableId","position")
);

-- CreateTable
CREATE TABLE "rule_sets" (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "version" INTEGER NOT NULL DEFAULT 1,
    "parentId" TEXT,
    "preset" TEXT,
    "rules" JSONB NOT NULL,
    "createdBy" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "archivedAt" TIMESTAMPTZ(3),

    CONSTRAINT "rule_sets_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "scenarios" (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "timetableId" TEXT NOT NULL,
    "ruleSetId" TEXT NOT NULL,
    "hourlyRate" DECIMAL(16,4),
    "currency" TEXT,
    "scheduleId" TEXT,
    "version" INTEGER NOT NULL DEFAULT 1,
    "maxDuties" INTEGER,
    "depotLimits" JSONB NOT NULL DEFAULT '[]',
    "referenceScheduleId" TEXT,
    "referenceChangeMinutes" DOUBLE PRECISION,
    "sweepId" TEXT,
    "sweepValue" DOUBLE PRECISION,
    "sample" BOOLEAN NOT NULL DEFAULT false,
    "createdBy" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "archivedAt" TIMESTAMPTZ(3),

    CONSTRAINT "scenarios_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "pins" (
    "id" TEXT NOT NULL,
    "scenarioId" TEXT NOT NULL,
    "code" TEXT NOT NULL,
    "taskCodes" TEXT[],
    "createdBy" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "pins_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "sweeps" (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "baseScenarioId" TEXT NOT NULL,
    "parameter" TEXT NOT NULL,
    "createdBy" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "archivedAt" TIMESTAMPTZ(3),

    CONSTRAINT "sweeps_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "runs" (
    "id" TEXT NOT NULL,
    "scenarioId" TEXT NOT NULL,
    "status" "RunStatus" NOT NULL DEFAULT 'QUEUED',
    "method" "Method" NOT NULL,
    "seed" INTEGER NOT NULL,
    "threads" INTEGER,
    "timeLimitSeconds" INTEGER,
    "effort" DOUBLE PRECISION,
    "parameters" JSONB NOT NULL DEFAULT '{}',
    "programVersion" TEXT NOT NULL,
    "startScheduleId" TEXT,
    "scheduleId" TEXT,
    "lowerBound" DOUBLE PRECISION,
    "stopReason" TEXT,
    "failure" TEXT,
    "uncovered" JSONB NOT NULL DEFAULT '[]',
    "unmetLimits" JSONB NOT NULL DEFAULT '[]',
    "departureCost" DOUBLE PRECISION,
    "adopted" BOOLEAN NOT NULL DEFAULT false,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "fence" INTEGER NOT NULL DEFAULT 0,
    "workerId" TEXT,
    "heartbeatAt" TIMESTAMPTZ(3),
    "cancelRequestedAt" TIMESTAMPTZ(3),
    "lastSequence" INTEGER NOT NULL DEFAULT 0,
    "elapsedSeconds" DOUBLE PRECISION NOT NULL DEFAULT 0,
    "createdBy" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "startedAt" TIMESTAMPTZ(3),
    "finishedAt" TIMESTAMPTZ(3),

    CONSTRAINT "runs_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "run_events" (
    "runId" TEXT NOT NULL,
    "sequence" INTEGER NOT NULL,
    "kind" "RunEventKind" NOT NULL,
    "status" "RunStatus" NOT NULL,
    "totals" JSONB,
    "lowerBound" DOUBLE PRECISION,
    "message" TEXT,
    "elapsedSeconds" DOUBLE PRECISION NOT NULL DEFAULT 0,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "run_events_pkey" PRIMARY KEY ("runId","sequence")
);

-- CreateTable
CREATE TABLE "procedure_steps" (
    "runId" TEXT NOT NULL,
    "index" INTEGER NOT NULL,
    "procedure" TEXT NOT NULL,
    "cost" DOUBLE PRECISION NOT NULL,
    "dutyCount" INTEGER NOT NULL,
    "brokenRuleCount" INTEGER NOT NULL,
    "elapsedSeconds" DOUBLE PRECISION NOT NULL,

    CONSTRAINT "procedure_steps_pkey" PRIMARY KEY ("runId","index")
);

-- CreateTable
CREATE TABLE "schedules" (
    "id" TEXT NOT NULL,
    "name" TEXT,
    "scenarioId" TEXT NOT NULL,
    "timetableId" TEXT NOT NULL,
    "ruleSetId" TEXT NOT NULL,
    "origin" "ScheduleOrigin" NOT NULL,
    "parentId" TEXT,
    "runId" TEXT,
    "note" TEXT,
    "hourlyRate" DECIMAL(16,4),
    "currency" TEXT,
    "totals" JSONB NOT NULL,
    "report" JSONB NOT NULL,
    "createdBy" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "archivedAt" TIMESTAMPTZ(3),

    CONSTRAINT "schedules_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "duties" (
    "id" TEXT NOT NULL,
    "scheduleId" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "code" TEXT NOT NULL,
    "taskCodes" TEXT[],
    "type" TEXT,
    "legal" BOOLEAN NOT NULL,
    "depot" TEXT,
    "brokenRules" TEXT[],
    "margins" JSONB NOT NULL,
    "marginMinutes" DOUBLE PRECISION,
    "signOn" INTEGER NOT NULL,
    "signOff" INTEGER NOT NULL,
    "overtimeStart" INTEGER,
    "spreadMinutes" DOUBLE PRECISION NOT NULL,
    "workMinutes" DOUBLE PRECISION NOT NULL,
    "drivingMinutes" DOUBLE PRECISION NOT NULL,
    "paidMinutes" DOUBLE PRECISION NOT NULL,
    "overtimeMinutes" DOUBLE PRECISION NOT NULL,
    "nightMinutes" DOUBLE PRECISION NOT NULL,
    "idleMinutes" DOUBLE PRECISION NOT NULL,
    "travelMinutes" DOUBLE PRECISION NOT NULL,
    "splits" INTEGER NOT NULL,
    "vehicleChanges" INTEGER NOT NULL,
    "cost" DOUBLE PRECISION NOT NULL,
    "money" DECIMAL,
    "timeline" JSONB NOT NULL,
    "payLines" JSONB NOT NULL,
    "checks" JSONB NOT NULL,

    CONSTRAINT "duties_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "comments" (
    "id" TEXT NOT NULL,
    "scheduleId" TEXT NOT NULL,
    "dutyId" TEXT NOT NULL,
    "text" TEXT NOT NULL,
    "authorSubject" TEXT NOT NULL,
    "authorName" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "comments_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "sign_offs" (
    "id" TEXT NOT NULL,
    "scheduleId" TEXT NOT NULL,
    "decision" "Decision" NOT NULL,
    "note" TEXT,
    "authorSubject" TEXT NOT NULL,
    "authorName" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "sign_offs_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "savings_plans" (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "sample" BOOLEAN NOT NULL DEFAULT false,
    "createdBy" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "archivedAt" TIMESTAMPTZ(3),

    CONSTRAINT "savings_plans_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "day_types" (
    "planId" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "name" TEXT,
    "weekdays" TEXT[],
    "dates" TEXT[],
    "baselineId" TEXT NOT NULL,
    "candidateId" TEXT NOT NULL,

    CONSTRAINT "day_types_pkey" PRIMARY KEY ("planId","position")
);

-- CreateTable
CREATE TABLE "api_keys" (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "role" "Role" NOT NULL,
    "hash" TEXT NOT NULL,
    "prefix" TEXT NOT NULL,
    "createdBy" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "expiresAt" TIMESTAMPTZ(3),
    "revokedAt" TIMESTAMPTZ(3),

    CONSTRAINT "api_keys_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "audit_records" (
    "id" SERIAL NOT NULL,
    "actorId" TEXT NOT NULL,
    "actorName" TEXT NOT NULL,
    "role" "Role" NOT NULL,
    "operation" TEXT NOT NULL,
    "arguments" TEXT NOT NULL,
    "outcome" TEXT NOT NULL,
    "subjectId" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "audit_records_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "idempotency_records" (
    "actorId" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "requestHash" TEXT NOT NULL,
    "response" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "idempotency_records_pkey" PRIMARY KEY ("actorId","key")
);

-- CreateTable
CREATE TABLE "uploads" (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "size" INTEGER NOT NULL DEFAULT 0,
    "complete" BOOLEAN NOT NULL DEFAULT false,
    "progress" JSONB,
    "createdBy" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "uploads_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "upload_chunks" (
    "uploadId" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "bytes" BYTEA NOT NULL,

    CONSTRAINT "upload_chunks_pkey" PRIMARY KEY ("uploadId","position")
);

-- CreateIndex
CREATE INDEX "travel_times_from_timetableId_idx" ON "travel_times"("from", "timetableId");

-- CreateIndex
CREATE INDEX "travel_times_to_timetableId_idx" ON "travel_times"("to", "timetableId");

-- CreateIndex
CREATE INDEX "trips_block_timetableId_idx" ON "trips"("block", "timetableId");

-- CreateIndex
CREATE INDEX "trips_from_timetableId_idx" ON "trips"("from", "timetableId");

-- CreateIndex
CREATE INDEX "trips_to_timetableId_idx" ON "trips"("to", "timetableId");

-- CreateIndex
CREATE INDEX "tasks_block_timetableId_idx" ON "tasks"("block", "timetableId");

-- CreateIndex
CREATE INDEX "legs_trip_timetableId_idx" ON "legs"("trip", "timetableId");

-- CreateIndex
CREATE INDEX "rule_sets_parentId_idx" ON "rule_sets"("parentId");

-- CreateIndex
CREATE INDEX "scenarios_timetableId_idx" ON "scenarios"("timetableId");

-- CreateIndex
CREATE INDEX "scenarios_ruleSetId_idx" ON "scenarios"("ruleSetId");

-- CreateIndex
CREATE INDEX "scenarios_scheduleId_idx" ON "scenarios"("scheduleId");

-- CreateIndex
CREATE INDEX "scenarios_referenceScheduleId_idx" ON "scenarios"("referenceScheduleId");

-- CreateIndex
CREATE INDEX "scenarios_sweepId_idx" ON "scenarios"("sweepId");

-- CreateIndex
CREATE INDEX "pins_scenarioId_idx" ON "pins"("scenarioId");

-- CreateIndex
CREATE INDEX "sweeps_baseScenarioId_idx" ON "sweeps"("baseScenarioId");

-- CreateIndex
CREATE INDEX "runs_scenarioId_id_idx" ON "runs"("scenarioId", "id");

-- CreateIndex
CREATE INDEX "runs_status_heartbeatAt_idx" ON "runs"("status", "heartbeatAt");

-- CreateIndex
CREATE INDEX "runs_scheduleId_idx" ON "runs"("scheduleId");

-- CreateIndex
CREATE INDEX "runs_startScheduleId_idx" ON "runs"("startScheduleId");

-- CreateIndex
CREATE INDEX "schedules_scenarioId_id_idx" ON "schedules"("scenarioId", "id");

-- CreateIndex
CREATE INDEX "schedules_timetableId_idx" ON "schedules"("timetableId");

-- CreateIndex
CREATE INDEX "schedules_ruleSetId_idx" ON "schedules"("ruleSetId");

-- CreateIndex
CREATE INDEX "schedules_parentId_idx" ON "schedules"("parentId");

-- CreateIndex
CREATE INDEX "schedules_runId_idx" ON "schedules"("runId");

-- CreateIndex
CREATE UNIQUE INDEX "duties_scheduleId_position_key" ON "duties"("scheduleId", "position");

-- CreateIndex
CREATE INDEX "comments_scheduleId_id_idx" ON "comments"("scheduleId", "id");

-- CreateIndex
CREATE INDEX "comments_dutyId_idx" ON "comments"("dutyId");

-- CreateIndex
CREATE INDEX "sign_offs_scheduleId_id_idx" ON "sign_offs"("scheduleId", "id");

-- CreateIndex
CREATE INDEX "day_types_baselineId_idx" ON "day_types"("baselineId");

-- CreateIndex
CREATE INDEX "day_types_candidateId_idx" ON "day_types"("candidateId");

-- CreateIndex
CREATE UNIQUE INDEX "api_keys_hash_key" ON "api_keys"("hash");

-- CreateIndex
CREATE INDEX "audit_records_actorId_id_idx" ON "audit_records"("actorId", "id");

-- CreateIndex
CREATE INDEX "audit_records_operation_id_idx" ON "audit_records"("operation", "id");

-- CreateIndex
CREATE INDEX "idempotency_records_createdAt_idx" ON "idempotency_records"("createdAt");

-- CreateIndex
CREATE INDEX "uploads_expiresAt_idx" ON "uploads"("expiresAt");

-- AddForeignKey
ALTER TABLE "places" ADD CONSTRAINT "places_timetableId_fkey" FOREIGN KEY ("timetableId") REFERENCES "timetables"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "travel_times" ADD CONSTRAINT "travel_times_timetableId_fkey" FOREIGN KEY ("timetableId") REFERENCES "timetables"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "travel_times" ADD CONSTRAINT "travel_times_timetableId_from_fkey" FOREIGN KEY ("timetableId", "from") REFERENCES "places"("timetableId", "code") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "travel_times" ADD CONSTRAINT "travel_times_timetableId_to_fkey" FOREIGN KEY ("timetableId", "to") REFERENCES "places"("timetableId", "code") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "blocks" ADD CONSTRAINT "blocks_timetableId_fkey" FOREIGN KEY ("timetableId") REFERENCES "timetables"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "trips" ADD CONSTRAINT "trips_timetableId_fkey" FOREIGN KEY ("timetableId") REFERENCES "timetables"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "trips" ADD CONSTRAINT "trips_timetableId_block_fkey" FOREIGN KEY ("timetableId", "block") REFERENCES "blocks"("timetableId", "code") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "trips" ADD CONSTRAINT "trips_timetableId_from_fkey" FOREIGN KEY ("timetableId", "from") REFERENCES "places"("timetableId", "code") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "trips" ADD CONSTRAINT "trips_timetableId_to_fkey" FOREIGN KEY ("timetableId", "to") REFERENCES "places"("timetableId", "code") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "tasks" ADD CONSTRAINT "tasks_timetableId_fkey" FOREIGN KEY ("timetableId") REFERENCES "timetables"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "tasks" ADD CONSTRAINT "tasks_timetableId_block_fkey" FOREIGN KEY ("timetableId", "block") REFERENCES "blocks"("timetableId", "code") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "legs" ADD CONSTRAINT "legs_timetableId_task_fkey" FOREIGN KEY ("timetableId", "task") REFERENCES "tasks"("timetableId", "code") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "legs" ADD CONSTRAINT "legs_timetableId_trip_fkey" FOREIGN KEY ("timetableId", "trip") REFERENCES "trips"("timetableId", "code") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "operated_duties" ADD CONSTRAINT "operated_duties_timetableId_fkey" FOREIGN KEY ("timetableId") REFERENCES "timetables"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "rule_sets" ADD CONSTRAINT "rule_sets_parentId_fkey" FOREIGN KEY ("parentId") REFERENCES "rule_sets"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "scenarios" ADD CONSTRAINT "scenarios_timetableId_fkey" FOREIGN KEY ("timetableId") REFERENCES "timetables"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "scenarios" ADD CONSTRAINT "scenarios_ruleSetId_fkey" FOREIGN KEY ("ruleSetId") REFERENCES "rule_sets"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "scenarios" ADD CONSTRAINT "scenarios_scheduleId_fkey" FOREIGN KEY ("scheduleId") REFERENCES "schedules"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "scenarios" ADD CONSTRAINT "scenarios_referenceScheduleId_fkey" FOREIGN KEY ("referenceScheduleId") REFERENCES "schedules"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "scenarios" ADD CONSTRAINT "scenarios_sweepId_fkey" FOREIGN KEY ("sweepId") REFERENCES "sweeps"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "pins" ADD CONSTRAINT "pins_scenarioId_fkey" FOREIGN KEY ("scenarioId") REFERENCES "scenarios"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "sweeps" ADD CONSTRAINT "sweeps_baseScenarioId_fkey" FOREIGN KEY ("baseScenarioId") REFERENCES "scenarios"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "runs" ADD CONSTRAINT "runs_scenarioId_fkey" FOREIGN KEY ("scenarioId") REFERENCES "scenarios"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "runs" ADD CONSTRAINT "runs_scheduleId_fkey" FOREIGN KEY ("scheduleId") REFERENCES "schedules"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "runs" ADD CONSTRAINT "runs_startScheduleId_fkey" FOREIGN KEY ("startScheduleId") REFERENCES "schedules"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "run_events" ADD CONSTRAINT "run_events_runId_fkey" FOREIGN KEY ("runId") REFERENCES "runs"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "procedure_steps" ADD CONSTRAINT "procedure_steps_runId_fkey" FOREIGN KEY ("runId") REFERENCES "runs"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "schedules" ADD CONSTRAINT "schedules_scenarioId_fkey" FOREIGN KEY ("scenarioId") REFERENCES "scenarios"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "schedules" ADD CONSTRAINT "schedules_timetableId_fkey" FOREIGN KEY ("timetableId") REFERENCES "timetables"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "schedules" ADD CONSTRAINT "schedules_ruleSetId_fkey" FOREIGN KEY ("ruleSetId") REFERENCES "rule_sets"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "schedules" ADD CONSTRAINT "schedules_parentId_fkey" FOREIGN KEY ("parentId") REFERENCES "schedules"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "schedules" ADD CONSTRAINT "schedules_runId_fkey" FOREIGN KEY ("runId") REFERENCES "runs"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "duties" ADD CONSTRAINT "duties_scheduleId_fkey" FOREIGN KEY ("scheduleId") REFERENCES "schedules"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "comments" ADD CONSTRAINT "comments_scheduleId_fkey" FOREIGN KEY ("scheduleId") REFERENCES "schedules"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "comments" ADD CONSTRAINT "comments_dutyId_fkey" FOREIGN KEY ("dutyId") REFERENCES "duties"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "sign_offs" ADD CONSTRAINT "sign_offs_scheduleId_fkey" FOREIGN KEY ("scheduleId") REFERENCES "schedules"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "day_types" ADD CONSTRAINT "day_types_planId_fkey" FOREIGN KEY ("planId") REFERENCES "savings_plans"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "day_types" ADD CONSTRAINT "day_types_baselineId_fkey" FOREIGN KEY ("baselineId") REFERENCES "scenarios"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "day_types" ADD CONSTRAINT "day_types_candidateId_fkey" FOREIGN KEY ("candidateId") REFERENCES "scenarios"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "upload_chunks" ADD CONSTRAINT "upload_chunks_uploadId_fkey" FOREIGN KEY ("uploadId") REFERENCES "uploads"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- Beyond schema.prisma

CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION '% on % is refused: the table is append-only', TG_OP, TG_TABLE_NAME;
END
$$;

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON "comments"
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON "sign_offs"
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
CREATE TRIGGER append_only BEFORE DELETE OR TRUNCATE ON "audit_records"
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
-- An audit record is written before its mutation runs, and given its outcome once.
CREATE TRIGGER settled_once BEFORE UPDATE ON "audit_records"
  FOR EACH ROW WHEN (OLD."outcome" <> 'STARTED') EXECUTE FUNCTION refuse_change();
