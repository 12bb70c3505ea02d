-- CreateTable
CREATE TABLE "kept_sources" (
    "timetableId" TEXT NOT NULL,
    "uploadId" TEXT NOT NULL,
    "options" JSONB NOT NULL,
    "previousId" TEXT,
    "version" INTEGER NOT NULL,

    CONSTRAINT "kept_sources_pkey" PRIMARY KEY ("timetableId")
);

-- CreateIndex
CREATE INDEX "kept_sources_uploadId_idx" ON "kept_sources"("uploadId");

-- CreateIndex
CREATE INDEX "kept_sources_previousId_idx" ON "kept_sources"("previousId");

-- AddForeignKey
ALTER TABLE "kept_sources" ADD CONSTRAINT "kept_sources_timetableId_fkey" FOREIGN KEY ("timetableId") REFERENCES "timetables"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "kept_sources" ADD CONSTRAINT "kept_sources_previousId_fkey" FOREIGN KEY ("previousId") REFERENCES "timetables"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "kept_sources" ADD CONSTRAINT "kept_sources_uploadId_fkey" FOREIGN KEY ("uploadId") REFERENCES "uploads"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
