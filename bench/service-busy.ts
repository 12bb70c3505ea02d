/** Times one user's trivial query while another asks for long savings reports, or saves 3,000 duties twelve times. */
import { setTimeout as sleep } from "node:timers/promises";
import { WEEKDAYS } from "../src/weekdays.js";
import { connect } from "../test/support/client.js";
import { quantile, reportTarget } from "./support/latency.js";
import { repeatedQuery } from "./support/light-client.js";
import { startBenchService } from "./support/service.js";

const DUTIES = 3_000;
const SAVES = 12;
const PLANS = 100;
const TEN_YEARS = 'from: "2027-01-01", to: "2036-12-31"';
const PROBE_EVERY_MS = 25;

const service = await startBenchService();
const keyOf = async (name: string): Promise<string> =>
  (await service.mutate("createApiKey", "secret", { name, role: "VIEWER" })).secret;

/** Each block is one duty of six trips. */
async function timetableOf(blocks: number): Promise<string> {
  const trips = Array.from({ length: blocks * 6 }, (_, index) => {
    const [block, start] = [`B${Math.floor(index / 6)}`, 18_000 + 4_200 * (index % 6)];
    return { code: `t${index}`, block, duty: block, start, end: start + 3_600 };
  });
  return (await service.mutate("createTimetable", "timetable { id }", { name: "Day", trips })).timetable.id;
}

try {
  const { ruleSet } = await service.mutate("createRuleSet", "ruleSet { id }", {
    name: "R",
    preset: "us-transit",
  });
  const scenarioOn = async (timetableId: string): Promise<string> => {
    const input = { name: "S", timetableId, ruleSetId: ruleSet.id, hourlyRate: "25", currency: "USD" };
    return (await service.mutate("createScenario", "scenario { id }", input)).scenario.id;
  };
  const importInto = async (scenarioId: string): Promise<string> =>
    (await service.mutate("importSchedule", "schedule { id }", { scenarioId })).schedule.id;

  const small = await timetableOf(10);
  const [baselineId, candidateId] = [await scenarioOn(small), await scenarioOn(small)];
  await Promise.all([baselineId, candidateId].map(importInto));
  const dayTypes = WEEKDAYS.map((weekday) => ({ weekdays: [weekday], baselineId, candidateId }));
  for (let plan = 0; plan < PLANS; plan++)
    await service.mutate("createSavingsPlan", "", { name: `Plan ${plan}`, dayTypes, holidayRegion: "BR-SP" });

  const viewer = connect(service.url, await keyOf("Busy"));
  const probe = repeatedQuery(
    service.url,
    await keyOf("Other"),
    "{ ruleSets(first: 1) { nodes { name } } }",
    {},
  );
  await probe();

  /** Probes go out on time whether or not the last was answered. */
  async function during(what: string, work: () => Promise<unknown>): Promise<void> {
    const began = performance.now();
    let done = false;
    const working = work().finally(() => {
      done = true;
    });
    working.catch(() => {});
    const probes: Promise<number>[] = [];
    while (!done) {
      const sent = performance.now();
      probes.push(probe().then(() => performance.now() - sent));
      await sleep(PROBE_EVERY_MS);
    }
    await working;
    const seconds = ((performance.now() - began) / 1000).toFixed(1);
    const times = await Promise.all(probes);
    console.log(
      `${what}: ${seconds} s, ${times.length} probes, median ${quantile(times, 0.5).toFixed(0)} ms`,
    );
    reportTarget("  The slowest trivial query", quantile(times, 1), 250, "ms");
  }

  // The answer is not parsed, which would delay the probes in this process.
  const report = (plans: number, fields: string) => async (): Promise<void> => {
    const query = `{ savingsPlans(first: ${plans}) { nodes { report(${TEN_YEARS}) { ${fields} } } } }`;
    const headers = { "content-type": "application/json" };
    const response = await viewer.fetch("/graphql", {
      method: "POST",
      headers,
      body: JSON.stringify({ query }),
    });
    const text = await response.text();
    if (!text.startsWith('{"data"') || text.includes('"errors"')) throw new Error(text.slice(0, 500));
  };
  const saving = "saving { duties paidMinutes money }";
  await during(
    `${PLANS} reports of ten years, by month`,
    report(PLANS, `total { money } months { month ${saving} }`),
  );
  await during(
    "The most reports by day that one query may ask for",
    report(20, `days { date dayType ${saving} }`),
  );

  const large = await timetableOf(DUTIES);
  const scenarios: string[] = [];
  while (scenarios.length < SAVES) scenarios.push(await scenarioOn(large));
  let schedules: string[] = [];
  await during(`${SAVES} imports of ${DUTIES} duties at once`, async () => {
    schedules = await Promise.all(scenarios.map(importInto));
  });
  const save = (scheduleId: string): Promise<unknown> =>
    service.mutate("editSchedule", "", {
      scheduleId,
      edits: [{ split: { dutyCode: "B0", beforeTaskCode: "t3" } }],
      allowViolations: true,
    });
  await during(`${SAVES} saved edits at once`, () => Promise.all(schedules.map(save)));
  const contested = await importInto(scenarios[0]);
  await during(`${SAVES} saved edits of one schedule, of which one wins`, async () => {
    const outcomes = await Promise.allSettled(scenarios.map(() => save(contested)));
    const won = outcomes.filter(({ status }) => status === "fulfilled").length;
    if (won !== 1) throw new Error(`${won} of the edits were stored.`);
  });
} finally {
  await service.stop();
}
