import fc from "fast-check";
import { describe, expect, it } from "vitest";
import type { ImportOptions } from "../../../src/formats/import-options.js";
import { readTimetable } from "../../../src/formats/read-timetable.js";
import { mappingFileText, readMappingFile } from "../../../src/formats/table/mapping-file.js";
import { auditSchedule } from "../../../src/rules/audit.js";
import { formatTime } from "../../../src/timetable/time-of-day.js";
import { hasVehicle } from "../../../src/timetable/timetable.js";
import { file, refusal, warning } from "../files.js";

/** Rows are written with " / " between them. */
const table = (rows: string) => file(rows.replaceAll(" / ", "\n"));
const read = (rows: string, options: ImportOptions = {}) => readTimetable(table(rows), options);

/** "block duty KIND from start to end" for each trip, without what is absent or usual. */
async function summary(rows: string, options: ImportOptions = {}) {
  const { timetable, duties } = await read(rows, options);
  const dutyOf = (trip: string) => duties?.find(({ taskCodes }) => taskCodes.includes(trip))?.code;
  return timetable.trips
    .toSorted((a, b) => a.start - b.start)
    .map(({ code, block, kind, from, start, to, end }) =>
      [block, dutyOf(code), kind !== "REVENUE" && kind, from, formatTime(start), to, formatTime(end)]
        .filter(Boolean)
        .join(" "),
    )
    .join(" / ");
}

describe("without a mapping", () => {
  it.each([
    "Coche;Turno;Línea;Origen;Hora salida;Destino;Hora llegada / 4;7;5;A;06.00;B;06.50",
    "Dienstnummer;Umlaufnummer;Starthaltestelle;Abfahrtszeit;Zielhaltestelle;Ankunftszeit / 7;4;A;6:00 Uhr;B;6:50 Uhr",
    "Tabela;Crachá;Escala;Local Início;Hora Início;Local Fim;Hora Fim / 4;7;6x1;A;06h00;B;06h50",
    "Run #,Block #,Start Loc,On Time,End Loc,Off Time / 7,4,A,6:00a,B,6:50a",
    "run,block,origin,terminus,leaves at,arrives at / 7,4,A,B,6:00,6:50",
    "run,block,from,to,start (min),end (min) / 7,4,A,B,360,410",
    "run,block,from,to,start_secs,duration (min) / 7,4,A,B,21600,50",
    "run,block,from,to,start,duration / 7,4,A,B,PT6H,PT50M",
    "run,block,from,to,start,end / ,-,,,hh:mm,(hh:mm) / 7,4,A,B,6 : 00,6;50",
    "run,block,from,to,time / 7,4,A,B,06:00-06:50",
    "Jornada;Carro;Origem;Destino;Horário / 7;4;A;B;6h00 às 6h50",
  ])("reads %s", async (rows) => {
    expect(await summary(rows)).toBe("4 7 A 06:00 B 06:50");
  });

  it.each([
    ["11:30 PM,12:20 AM", "23:30 24:20"],
    ["23:30,00:20+1", "23:30 24:20"],
    ["1130P,1220X", "23:30 24:20"],
    ["noon,12:50", "12:00 12:50"],
    ["23:30,meia-noite", "23:30 24:00"],
    ["2027-03-01T23:30:00-03:00,2027-03-02T00:20:00-03:00", "23:30 24:20"],
  ])("reads the times %s", async (cells, times) => {
    expect(await summary(`block,start,end / 1,${cells}`)).toBe(`1 ${times}`);
  });

  it.each([
    ["Não comercial", "DEADHEAD "],
    ["Viaje sin pasajeros", "DEADHEAD "],
    ["Non-driving time", "OTHER_WORK "],
    ["Trip no. 4", ""],
  ])("reads the kind %s", async (word, kind) => {
    expect(await summary(`block,kind,start,end / 1,${word},6:00,6:50`)).toBe(`1 ${kind}06:00 06:50`);
  });

  it.each(["Cancelled trip", "Viagem cancelada", "Fahrt entfällt", "Not a trip"])(
    "asks what %s means",
    async (word) => {
      const { message } = await refusal(
        read(`block,kind,start,end / 1,Trip,5:00,5:50 / 1,${word},6:00,6:50`),
      );
      expect(message).toContain(`"${word}" is not a known kind`);
    },
  );

  it("takes one of the day types that Spanish letters name", async () => {
    const rows = "block,start,end,Días / 1,6:00,6:50,L-J / 1,7:00,7:50,S / 1,8:00,8:50,D / 1,9:00,9:50,L-V";
    expect(await summary(rows, { serviceDate: "2027-03-04" })).toBe("1 06:00 06:50 / 1 09:00 09:50");
    expect(await summary(rows, { serviceDate: "2027-03-05" })).toBe("1 09:00 09:50");
    expect(await summary(rows, { dayTypes: ["D"] })).toBe("1 08:00 08:50");
  });

  it("reads -do- as the duty above", async () => {
    expect(await summary("block,duty,start,end / 1,7,6:00,6:50 / 1,-do-,7:00,7:50")).toBe(
      "1 7 06:00 06:50 / 1 7 07:00 07:50",
    );
  });

  it("names the end that a table with one column of places lacks", async () => {
    expect((await refusal(read("from,start,end / A,6:00,6:50"))).message).toContain('--columns "to=HEADER"');
  });

  it("says that a table of travel times has none", async () => {
    const imported = await read("from,to,start,end / A,B,6:00,6:50", {
      travelTimes: table("from,to,minutes"),
    });
    expect(warning(imported, "NO_TRAVEL_TIMES")).toContain("no travel times");
  });

  it("adds a day offset to its own row only", async () => {
    expect(await summary("block,start,end,day offset / 1,00:10,00:50,1 / 2,00:10,00:50,0")).toBe(
      "2 00:10 00:50 / 1 24:10 24:50",
    );
  });

  it("warns of a day that has early hours and no afternoon", async () => {
    const imported = await read("block,start,end / 1,11:00,12:50 / 2,1:00,1:50");
    expect(warning(imported, "TWELVE_HOUR_CLOCK")).toContain('row 3, column "start": "1:00"');
  });

  it.each(["-", "—", "?", "*", "n/a", "#N/A", "(vazio)", "(blank)", "s/ motorista", "0"])(
    "reads the duty %s as none",
    async (mark) => {
      const { duties } = await read(`block,duty,start,end / 1,${mark},6:00,7:00 / 1,R,8:00,9:00`);
      expect(duties).toEqual([{ code: "R", taskCodes: ["2"] }]);
    },
  );

  it("keeps a duty 0 among duties counted from it, and an X that does not overlap itself", async () => {
    const codes = async (rows: string) =>
      (await read(`duty,start,end / ${rows}`)).duties?.map(({ code }) => code);
    expect(await codes("0,6:00,7:00 / 1,6:00,7:00 / X,6:00,7:00")).toEqual(["0", "1", "X"]);
    expect(await codes("1,6:00,7:00 / X,6:00,7:00 / X,6:30,7:00")).toEqual(["1"]);
  });

  it("reads ditto marks, and empty as a kind of trip", async () => {
    expect(await summary("block,duty,kind,start,end / 1,R,trip,6:00,6:50 / 〃,idem,vazio,7:00,7:50")).toBe(
      "1 R 06:00 06:50 / 1 R DEADHEAD 07:00 07:50",
    );
  });

  it.each([
    ["date", "01.03.2027", "06.03.2027"],
    ["date", "46447", "46452"],
    ["Tipo de dia", "Dia útil", "Sábado"],
    ["days", "MTWTF--", "-----SS"],
    ["Verkehrstage", "Mo-Fr", "Sa"],
    ["mon,tue,sat,sun", "1,1,0,0", "0,0,1,0"],
    ["Weekday,Saturday", "x,", ",x"],
  ])("takes the day asked for by %s: %s or %s", async (header, monday, saturday) => {
    const rows = `block,${header},start,end / 1,${monday},6:00,7:00 / 1,${saturday},6:30,7:30`;
    expect(await summary(rows, { serviceDate: "2027-03-01" })).toBe("1 06:00 07:00");
    expect(await summary(rows, { serviceDate: "2027-03-06" })).toBe("1 06:30 07:30");
  });

  it("reads a relief in the trip's own row", async () => {
    const { duties, timetable } = await read(
      "id,duty,from,to,start,end,relief point,relief time,relief duty / t,R1,A,B,6:00,6:50,M,6:25,R2",
    );
    expect(duties?.map(({ taskCodes }) => taskCodes)).toEqual([["t/1"], ["t/2"]]);
    expect(timetable.tasks[1]).toMatchObject({ from: "M", start: 6 * 3600 + 25 * 60 });
  });

  it("carries kinds of vehicle and of place", async () => {
    const places = table("id,tipo / A,garagem / B,refeitório / C,base");
    const { timetable } = await read("block,vehicle type,from,to,start,end / 1,tram,A,B,6:00,7:00", {
      places,
    });
    expect(timetable.blocks).toMatchObject([{ vehicleKind: "tram" }]);
    expect(timetable.places).toMatchObject([
      { depot: true },
      { facilities: true, base: false },
      { base: true },
    ]);
  });
});

describe("work that is no trip", () => {
  const HEADER = "block,duty,kind,from,to,start,end";

  it("is paid, is not driving, and needs no vehicle", async () => {
    const imported = await read(`${HEADER} / 1,R1,pull-out,G,A,6:00,6:20 / ,R2,Reserva,,,5:00,7:30`);
    expect(imported.timetable.blocks.filter(hasVehicle)).toHaveLength(1);
    expect(warning(imported, "PLACE_ASSUMED")).toMatch(/"G".*row 3/);
    const { duties } = auditSchedule(imported.timetable, {}, imported.duties ?? []);
    expect(duties.find(({ code }) => code === "R2")).toMatchObject({ paidMinutes: 150, drivingMinutes: 0 });
  });

  it("is driving where it takes a vehicle elsewhere", async () => {
    expect(await summary(`${HEADER} / 1,R,fuel,A,G,6:00,6:20`)).toBe("1 R DEADHEAD A 06:00 G 06:20");
  });

  it("leaves a vehicle where it is at two stops of one terminal", async () => {
    const rows = `${HEADER} / 1,R,,A,bay1,6:00,7:00 / 1,R,,bay2,A,7:40,8:00`;
    const places = table("id,lat,lon / A,10.1,20 / bay1,10,20 / bay2,10.0005,20");
    expect((await read(rows, { places })).timetable.trips).toHaveLength(2);
    expect(
      (await read(rows, { travelTimes: table("from,to,minutes / bay1,bay2,0") })).timetable.trips,
    ).toHaveLength(2);
  });

  it("never shrinks a duty's driving when its deadheads go unlisted", async () => {
    const legs = fc.array(fc.record({ to: fc.nat(3), wait: fc.nat(40), empty: fc.boolean() }), {
      maxLength: 8,
    });
    const travelTimes = table("from,to,minutes / 0,1,20 / 0,2,20 / 0,3,20 / 1,2,20 / 1,3,20 / 2,3,20");
    const driving = async (rows: string[]) => {
      const { timetable, duties } = await read([HEADER, ...rows].join(" / "), { travelTimes });
      return auditSchedule(timetable, {}, duties ?? []).totals.drivingMinutes;
    };
    const property = fc.asyncProperty(legs, async (middle) => {
      let [place, time, wasEmpty] = [0, 5 * 3600, false];
      const ends = { to: 1, wait: 0, empty: false };
      const rows = [ends, ...middle, ends].map(({ to, wait, empty }) => {
        wasEmpty = empty && !wasEmpty && to !== place;
        const start = time + 60 * wait;
        const row = `1,R,${wasEmpty ? "deadhead" : ""},${place},${to},${formatTime(start)},${formatTime(start + 1200)}`;
        [place, time] = [to, start + 1200];
        return row;
      });
      expect(await driving(rows.filter((row) => !row.includes("deadhead")))).toBe(await driving(rows));
    });
    await fc.assert(property, { seed: 15, numRuns: 40 });
  });
});

describe("with a mapping", () => {
  const ROWS = "Gar,Nr,Tp,Sai,Volta / N,1,LF,5.5,6 / S,1,ZZ,5.5,6 / N,1,NF,6.25,7";
  const WRITTEN = `{"columns": {"start": "Sai", "end": "#5", "duty": ["Gar", "Nr"], "block": "Gar"},
    "kinds": {"lf": "deadhead", "NF": "revenue", "ZZ": "left-out"}, "timeFormat": "hours"}`;

  it("reads its columns, words and numbers, and names the rows left out", async () => {
    const mapping = readMappingFile(file(WRITTEN));
    expect(await summary(ROWS, { mapping })).toBe("N N-1 DEADHEAD 05:30 06:00 / N N-1 06:15 07:00");
    expect(warning(await read(ROWS, { mapping }), "ROWS_NOT_TRIPS")).toContain('"ZZ" (1)');
    expect(readMappingFile(file(mappingFileText(mapping)))).toEqual(mapping);
  });

  it("is suggested by the refusal of a table with no header", async () => {
    const { message } = await refusal(read("1,A,B,6:00,6:50 / 1,B,A,7:00,7:50"));
    expect(message).toContain('--columns "start=#4,end=#5,from=#2,to=#3"');
  });

  it.each([
    ['{"columns": {"start": "Leaves"}}', 'no column headed "Leaves"'],
    ['{"columns": {"begin": "Sai"}}', '"begin" where one of these belongs: start'],
    ['{"kinds": {"LF": "dead"}}', '"dead" where one of these belongs: revenue'],
    ['{"column": {}}', "must look like"],
  ])("refuses %s", async (written, message) => {
    const error = await refusal(async () => read(ROWS, { mapping: readMappingFile(file(written)) }));
    expect(error.message).toContain(message);
  });
});
