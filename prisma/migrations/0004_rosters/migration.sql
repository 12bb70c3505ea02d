-- AlterTable
ALTER TABLE "runs" ADD COLUMN     "fewestLines" INTEGER,
ADD COLUMN     "rosterId" TEXT,
ADD COLUMN     "rosterScenarioId" TEXT,
ADD COLUMN     "startRosterId" TEXT,
ALTER COLUMN "scenarioId" DROP NOT NULL;

-- AlterTable
ALTER TABLE "run_events" ADD COLUMN     "rosterTotals" JSONB;

-- AlterTable
ALTER TABLE "sign_offs" ADD COLUMN     "rosterId" TEXT,
ALTER COLUMN "scheduleId" DROP NOT NULL;

-- AlterTable
ALTER TABLE "savings_plans" ADD COLUMN     "baselineRosterScenarioId" TEXT,
ADD COLUMN     "candidateRosterScenarioId" TEXT;

-- CreateTable
CREATE TABLE "weeks" (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "fileName" TEXT,
    "warnings" JSONB NOT NULL DEFAULT '[]',
    "sample" BOOLEAN NOT NULL DEFAULT false,
    "createdBy" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "archivedAt" TIMESTAMPTZ(3),

    CONSTRAINT "weeks_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "week_days" (
    "weekId" TEXT NOT NULL,
    "weekday" INTEGER NOT NULL,
    "scenarioId" TEXT NOT NULL,
    "scheduleId" TEXT,

    CONSTRAINT "week_days_pkey" PRIMARY KEY ("weekId","weekday")
);

-- CreateTable
CREATE TABLE "duty_tables" (
    "weekId" TEXT NOT NULL,
    "duties" JSONB NOT NULL,

    CONSTRAINT "duty_tables_pkey" PRIMARY KEY ("weekId")
);

-- CreateTable
CREATE TABLE "roster_scenarios" (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "weekId" TEXT NOT NULL,
    "ruleSetId" TEXT NOT NULL,
    "rotating" BOOLEAN NOT NULL DEFAULT false,
    "depot" TEXT,
    "lineCount" INTEGER,
    "hourlyRate" DECIMAL(16,4),
    "currency" TEXT,
    "employerChargesPercent" DECIMAL(16,4),
    "driverCost" DECIMAL(16,4),
    "sparePercent" DOUBLE PRECISION NOT NULL DEFAULT 0,
    "rosterId" TEXT,
    "pins" JSONB NOT NULL DEFAULT '[]',
    "version" INTEGER NOT NULL DEFAULT 1,
    "sweepId" TEXT,
    "sweepValue" DOUBLE PRECISION,
    "sample" BOOLEAN NOT NULL DEFAULT false,
    "createdBy" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "archivedAt" TIMESTAMPTZ(3),

    CONSTRAINT "roster_scenarios_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "roster_sweeps" (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "baseScenarioId" TEXT NOT NULL,
    "parameter" TEXT NOT NULL,
    "createdBy" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "roster_sweeps_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "rosters" (
    "id" TEXT NOT NULL,
    "name" TEXT,
    "scenarioId" TEXT NOT NULL,
    "origin" "ScheduleOrigin" NOT NULL,
    "parentId" TEXT,
    "runId" TEXT,
    "note" TEXT,
    "totals" JSONB NOT NULL,
    "report" JSONB NOT NULL,
    "createdBy" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "rosters_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "lines" (
    "rosterId" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "code" TEXT NOT NULL,
    "days" JSONB NOT NULL,
    "legal" BOOLEAN NOT NULL,
    "verdict" JSONB NOT NULL,
    "driver" TEXT,

    CONSTRAINT "lines_pkey" PRIMARY KEY ("rosterId","position")
);

-- CreateIndex
CREATE INDEX "week_days_scenarioId_idx" ON "week_days"("scenarioId");

-- CreateIndex
CREATE INDEX "week_days_scheduleId_idx" ON "week_days"("scheduleId");

-- CreateIndex
CREATE INDEX "roster_scenarios_weekId_id_idx" ON "roster_scenarios"("weekId", "id");

-- CreateIndex
CREATE INDEX "roster_scenarios_ruleSetId_idx" ON "roster_scenarios"("ruleSetId");

-- CreateIndex
CREATE INDEX "roster_scenarios_rosterId_idx" ON "roster_scenarios"("rosterId");

-- CreateIndex
CREATE INDEX "roster_scenarios_sweepId_idx" ON "roster_scenarios"("sweepId");

-- CreateIndex
CREATE INDEX "roster_sweeps_baseScenarioId_id_idx" ON "roster_sweeps"("baseScenarioId", "id");

-- CreateIndex
CREATE INDEX "rosters_scenarioId_id_idx" ON "rosters"("scenarioId", "id");

-- CreateIndex
CREATE INDEX "rosters_parentId_idx" ON "rosters"("parentId");

-- CreateIndex
CREATE INDEX "rosters_runId_idx" ON "rosters"("runId");

-- CreateIndex
CREATE INDEX "runs_rosterScenarioId_id_idx" ON "runs"("rosterScenarioId", "id");

-- CreateIndex
CREATE INDEX "runs_rosterId_idx" ON "runs"("rosterId");

-- CreateIndex
CREATE INDEX "runs_startRosterId_idx" ON "runs"("startRosterId");

-- CreateIndex
CREATE INDEX "sign_offs_rosterId_id_idx" ON "sign_offs"("rosterId", "id");

-- CreateIndex
CREATE INDEX "savings_plans_baselineRosterScenarioId_idx" ON "savings_plans"("baselineRosterScenarioId");

-- CreateIndex
CREATE INDEX "savings_plans_candidateRosterScenarioId_idx" ON "savings_plans"("candidateRosterScenarioId");

-- AddForeignKey
ALTER TABLE "runs" ADD CONSTRAINT "runs_rosterScenarioId_fkey" FOREIGN KEY ("rosterScenarioId") REFERENCES "roster_scenarios"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "runs" ADD CONSTRAINT "runs_rosterId_fkey" FOREIGN KEY ("rosterId") REFERENCES "rosters"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "runs" ADD CONSTRAINT "runs_startRosterId_fkey" FOREIGN KEY ("startRosterId") REFERENCES "rosters"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "week_days" ADD CONSTRAINT "week_days_weekId_fkey" FOREIGN KEY ("weekId") REFERENCES "weeks"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "week_days" ADD CONSTRAINT "week_days_scenarioId_fkey" FOREIGN KEY ("scenarioId") REFERENCES "scenarios"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "week_days" ADD CONSTRAINT "week_days_scheduleId_fkey" FOREIGN KEY ("scheduleId") REFERENCES "schedules"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "duty_tables" ADD CONSTRAINT "duty_tables_weekId_fkey" FOREIGN KEY ("weekId") REFERENCES "weeks"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "roster_scenarios" ADD CONSTRAINT "roster_scenarios_weekId_fkey" FOREIGN KEY ("weekId") REFERENCES "weeks"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "roster_scenarios" ADD CONSTRAINT "roster_scenarios_ruleSetId_fkey" FOREIGN KEY ("ruleSetId") REFERENCES "rule_sets"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "roster_scenarios" ADD CONSTRAINT "roster_scenarios_rosterId_fkey" FOREIGN KEY ("rosterId") REFERENCES "rosters"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "roster_scenarios" ADD CONSTRAINT "roster_scenarios_sweepId_fkey" FOREIGN KEY ("sweepId") REFERENCES "roster_sweeps"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "roster_sweeps" ADD CONSTRAINT "roster_sweeps_baseScenarioId_fkey" FOREIGN KEY ("baseScenarioId") REFERENCES "roster_scenarios"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "rosters" ADD CONSTRAINT "rosters_scenarioId_fkey" FOREIGN KEY ("scenarioId") REFERENCES "roster_scenarios"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "rosters" ADD CONSTRAINT "rosters_parentId_fkey" FOREIGN KEY ("parentId") REFERENCES "rosters"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "rosters" ADD CONSTRAINT "rosters_runId_fkey" FOREIGN KEY ("runId") REFERENCES "runs"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "lines" ADD CONSTRAINT "lines_rosterId_fkey" FOREIGN KEY ("rosterId") REFERENCES "rosters"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "sign_offs" ADD CONSTRAINT "sign_offs_rosterId_fkey" FOREIGN KEY ("rosterId") REFERENCES "rosters"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "savings_plans" ADD CONSTRAINT "savings_plans_baselineRosterScenarioId_fkey" FOREIGN KEY ("baselineRosterScenarioId") REFERENCES "roster_scenarios"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "savings_plans" ADD CONSTRAINT "savings_plans_candidateRosterScenarioId_fkey" FOREIGN KEY ("candidateRosterScenarioId") REFERENCES "roster_scenarios"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- Beyond schema.prisma

ALTER TABLE "runs" ADD CONSTRAINT "runs_solve_one_thing" CHECK (num_nonnulls("scenarioId", "rosterScenarioId") = 1);
ALTER TABLE "sign_offs" ADD CONSTRAINT "sign_offs_decide_one_thing" CHECK (num_nonnulls("scheduleId", "rosterId") = 1);
