-- AlterTable
ALTER TABLE "timetables" ADD COLUMN     "agency" TEXT,
ADD COLUMN     "runningTimes" JSONB;

-- AlterTable
ALTER TABLE "trips" ADD COLUMN     "estimated" BOOLEAN NOT NULL DEFAULT false;

-- CreateTable
CREATE TABLE "saved_mappings" (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "mapping" JSONB NOT NULL,
    "savedBy" TEXT NOT NULL,
    "savedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "saved_mappings_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "saved_mappings_name_key" ON "saved_mappings"("name");
