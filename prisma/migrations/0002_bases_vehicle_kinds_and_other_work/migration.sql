-- AlterEnum
ALTER TYPE "TripKind" ADD VALUE 'ON_DEMAND';
ALTER TYPE "TripKind" ADD VALUE 'OTHER_WORK';

-- AlterTable
ALTER TABLE "places" ADD COLUMN     "base" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "facilities" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "blocks" ADD COLUMN     "vehicleKind" TEXT;
