/** Times imports through the API: the 2,313-trip day, and Staten Island's operated duties. Takes DATA_FOLDER. */
import { join } from "node:path";
import { quantile, reportTarget, timeEach } from "./support/latency.js";
import { fileInput, startBenchService } from "./support/service.js";

const [data] = process.argv.slice(2);
if (!data) {
  console.error("Usage: npm run bench -- service-import DATA_FOLDER");
  process.exit(2);
}

// Node loads its HTTP client at the first `fetch`, and that time is not the server's.
await fetch("data:,");
const service = await startBenchService();
try {
  const file = fileInput(join(data, "maringa/2313.txt"));
  const imports = await timeEach(7, () => service.mutate("importTimetable", "", { name: "Maringá", file }));
  reportTarget("Import of 2,313 trips, the server's first request", imports[0], 1000, "ms");
  reportTarget("Import of 2,313 trips, median of 7", quantile(imports, 0.5), 1000, "ms");

  const scenarioId = await service.scenarioOf(join(data, "staten-island/weekday.csv"), "us-transit");
  let dutyCount = 0;
  const audits = await timeEach(5, async () => {
    const { schedule } = await service.mutate("importSchedule", "schedule { totals { dutyCount } }", {
      scenarioId,
    });
    dutyCount = schedule.totals.dutyCount;
  });
  reportTarget(`Audit and storing of ${dutyCount} operated duties, the first time`, audits[0], 1000, "ms");
  reportTarget(
    `Audit and storing of ${dutyCount} operated duties, median of 5`,
    quantile(audits, 0.5),
    1000,
    "ms",
  );
} finally {
  await service.stop();
}
