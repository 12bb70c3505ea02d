import { gzipSync } from "node:zlib";
import excel from "exceljs";
import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { readTimetable } from "../../../src/formats/read-timetable.js";
import { parseTimeCell } from "../../../src/formats/table/parse-time.js";
import { formatTime } from "../../../src/timetable/time-of-day.js";
import { file, lines, refusal, warning, zip } from "../files.js";

const CLEAN = `id,block,route,from,to,start,end
a,007,São João,Praça,T,05:30,06:10
b,007,10,T,Praça,23:50,24:20
`;
const read = (content: string | Uint8Array, options = {}) => readTimetable(file(content), options);
const tripsOf = async (content: string) => lines((await read(content)).timetable.trips);

describe("a table as people save it", () => {
  it.each<[string, string | Uint8Array]>([
    ["a BOM and CRLF", `\ufeff${CLEAN.replaceAll("\n", "\r\n")}`],
    ["old Mac line ends", CLEAN.replaceAll("\n", "\r")],
    ["UTF-16 with tabs", iconv.encode(CLEAN.replaceAll(",", "\t"), "utf-16le", { addBOM: true })],
    ["UTF-16 with no BOM", iconv.encode(CLEAN, "utf-16be")],
    ["Windows-1252 with semicolons", iconv.encode(CLEAN.replaceAll(",", ";"), "windows-1252")],
    ["a sep= line", `sep=;\n${CLEAN.replaceAll(",", ";")}`],
    ["decomposed accents", CLEAN.normalize("NFD")],
    ["a title and empty rows", `Weekday, from March\n\n${CLEAN.replaceAll("\n", "\n,,,,,,\n")}`],
    ["padded and quoted cells", CLEAN.replace(/[^,\n]+/g, ' "$&" ')],
    ["text guarded as a formula", CLEAN.replaceAll("007", '="007"')],
    ["Portuguese headers", CLEAN.replace(/.*/, "Viagem,Veículo,Linha,Origem,Destino,Início,Fim")],
    [
      "other headers",
      CLEAN.replace(/.*/, "TRIP_ID,Block ID,Line,Origin,Destination,Start time (hh:mm),Arrival"),
    ],
    [
      "times on a 12-hour clock",
      CLEAN.replace("05:30,06:10", "5:30 AM,6:10 am").replace("23:50,24:20", "11:50 PM,12:20 AM"),
    ],
    ["a zip round it", zip({ "day.csv": CLEAN }).bytes],
    ["gzip", gzipSync(CLEAN)],
    ["a row of totals", `${CLEAN}Total,14,,,,,\n`],
    ["tabs and empty cells", CLEAN.replace(/^(?=.)/gm, ",").replaceAll(",", "\t\t")],
  ])("with %s gives the same timetable", async (_, content) => {
    expect((await read(content)).timetable).toEqual((await read(CLEAN)).timetable);
  });

  it("says what it skipped, ignored and assumed", async () => {
    const imported = await read(iconv.encode("Horário\nstart,end,note\n5:00,6:00,x\n", "windows-1252"));
    expect(imported.warnings.map(({ code }) => code)).toEqual([
      "ENCODING_ASSUMED",
      "COLUMNS_IGNORED",
      "ROWS_SKIPPED",
    ]);
  });

  it("restores a code in exponent form, and warns of codes that look alike", async () => {
    const imported = await read(
      "block,from,to,start,end\n1.01E+02,Centro,centro,5:00,6:00\n0101,T,T,7:00,8:00\n",
    );
    expect(warning(imported, "SIMILAR_CODES")).toMatch(
      /blocks: "101", "0101".*\n.*places: "Centro", "centro"/,
    );
  });

  it("takes a named encoding", async () => {
    const { timetable } = await read(iconv.encode("route,start,end\nŁódź,5:00,6:00\n", "windows-1250"), {
      encoding: "windows-1250",
    });
    expect(timetable.trips[0].route).toBe("Łódź");
  });
});

describe("times", () => {
  it.each(
    Object.entries({
      "5:30": "05:30",
      "05:30:15": "05:30:15",
      "25:10": "25:10",
      "-00:02": "-00:02",
      "5:30 PM": "17:30",
      "12:05 a.m.": "00:05",
      "12 PM": "12:00",
      "5h30": "05:30",
      "5h": "05:00",
      "01/01/1900 01:10:00": "25:10",
      "1899-12-30 05:30:00": "05:30",
    }),
  )("reads %s as %s", (cell, time) => {
    expect(formatTime(parseTimeCell(cell)?.seconds ?? Number.NaN)).toBe(time);
  });

  it.each(["530", "5.30", "5:60", "5:3", "13:00 PM", "03/04/2024 05:30", "soon", ""])(
    "does not guess at %j",
    (cell) => {
      expect(parseTimeCell(cell)).toBeNull();
    },
  );

  it("reads fractions of a day only when they cannot be anything else", async () => {
    expect(await tripsOf("start,end\n0.229166667,0.25\n")).toEqual(["1 05:30 06:00"]);
    expect((await refusal(read("start,end\n0.30,1.15\n"))).message).toContain('"0.30" is not a time');
  });

  it("takes the service date from times that have one", async () => {
    const { timetable } = await read("start,end\n2024-03-05 23:50,2024-03-06T00:20:00\n");
    expect([timetable.serviceDate, ...lines(timetable.trips)]).toEqual(["2024-03-05", "1 23:50 24:20"]);
  });

  it("carries a block over midnight, in any order of rows", async () => {
    const rows = ["a,1,18:00,19:00", "b,1,23:50,00:20", "c,1,00:30,01:00", "d,2,00:30,01:00"];
    for (const order of [rows, rows.toReversed()]) {
      expect((await tripsOf(`id,block,start,end\n${order.join("\n")}`)).sort()).toEqual([
        "a 18:00 19:00",
        "b 23:50 24:20",
        "c 24:30 25:00",
        "d 00:30 01:00",
      ]);
    }
    expect(await tripsOf("block,start,end\n1,23:00,23:55\n1,00:05,00:40\n")).toEqual([
      "1 23:00 23:55",
      "2 24:05 24:40",
    ]);
    expect(await tripsOf("block,start,end\n1,23:50,00:20\n1,05:00,06:00\n")).toEqual([
      "1 23:50 24:20",
      "2 29:00 30:00",
    ]);
  });

  it("leaves alone a day's block with a long midday gap", async () => {
    expect(await tripsOf("block,start,end\n1,05:00,08:00\n1,20:00,23:00\n")).toEqual([
      "1 05:00 08:00",
      "2 20:00 23:00",
    ]);
  });
});

describe("blocks and duties", () => {
  it("stands each trip alone with neither blocks nor places, and chains them with places", async () => {
    expect((await read("start,end\n5:00,6:00\n6:00,7:00\n")).timetable.blocks).toHaveLength(2);
    expect(
      (await read("from,to,start,end\nA,B,5:00,6:00\nB,A,6:00,7:00\nC,A,8:00,9:00\n")).timetable.blocks,
    ).toHaveLength(2);
  });

  it("makes duties of the duty column, cutting where they change drivers", async () => {
    const table =
      "block,from,to,start,end,duty\n1,A,B,5:00,6:00,early\n1,B,B,6:00,7:00,early\n1,B,A,7:00,8:00,late\n1,A,B,8:00,9:00,\n";
    const imported = await read(table, {
      places: file("id;lat;lon;relief\nA;-23,4;-51,9;sim\nB;-23,5;-51,9;não\n"),
    });
    expect(imported.duties).toEqual([
      { code: "early", taskCodes: ["1..2"] },
      { code: "late", taskCodes: ["3"] },
    ]);
    expect(imported.timetable.places[1]).toMatchObject({ lat: -23.5, relief: false });
    expect(warning(imported, "RELIEFS_ADDED")).toContain('"B"');
    expect(warning(imported, "TASKS_WITHOUT_DUTY")).toContain('"4"');
  });
});

it.each(["#N/A", "#N/D", "#REF!"])("warns that the block %s is a failed formula", async (error) => {
  const { warnings } = await read(`block,start,end\n#1,5:00,6:00\n${error},5:00,6:00\n${error},7:00,8:00\n`);
  expect(warnings.filter(({ code }) => code === "FORMULA_ERRORS").map(({ message }) => message)).toEqual([
    `day.csv, row 3: "${error}" is a spreadsheet's error, and was read as an empty cell. Such errors are in 2 rows.`,
  ]);
});

describe("refusals", () => {
  it("lists every fault with its file, row, column and value", async () => {
    const { faults } = await refusal(
      read("Title\n\nStart,End,Kind\n5:00,six,\n8:00,7:30,\n9:00,9:30,xq\n10:00,10:30,deadhead\n"),
    );
    expect(faults.at(-1)?.message).toContain('--kinds "xq=revenue"');
    expect(faults.slice(0, -1).map(({ message }) => /^.*?: "\w+(:\d+)?"/.exec(message)?.[0])).toEqual([
      'day.csv, row 4, column "End": "six"',
      'day.csv, row 5, column "End": "7:30"',
      'day.csv, row 6, column "Kind": "xq"',
    ]);
  });

  it("caps the list", async () => {
    const { faults } = await refusal(read(`start,end\n${"x,5:00\n".repeat(150)}`));
    expect([faults.length, faults[100].message]).toEqual([101, "There are 50 more faults."]);
  });

  it.each<[string, string | Uint8Array]>([
    ["is empty", ""],
    ["no trips", "start,end\n"],
    ['no header names "end"', "id,start\n1,5:00\n"],
    ['two columns are headed "start"', "start,end,Start\n5:00,6:00,7:00\n"],
    ["row 2 has 4 cells", "route,start,end\n10, express,5:00,6:00\n"],
    ['row 3: trip "a" is listed twice (day.csv, row 2)', "id,start,end\na,5:00,6:00\na,7:00,8:00\n"],
    ['row 3: in block "1"', "block,start,end\n1,5:00,6:00\n1,5:30,7:00\n"],
    ["a spreadsheet rounded", "block,start,end\n1.23E+11,5:00,6:00\n"],
    ["never closed", 'start,end\n"5:00,6:00\n'],
    ["line 4: a byte is not valid UTF-8", Buffer.concat([Buffer.from(CLEAN), Buffer.from([0xe9])])],
    ["old xls", Buffer.from("d0cf11e0a1b11ae1", "hex")],
    ["is not text", Buffer.from("%PDF\0\0\0\0\0\0")],
  ])("says: %s", async (message, content) => {
    expect((await refusal(read(content))).message).toContain(message);
  });

  it("points at the companion file at fault", async () => {
    const { faults } = await refusal(
      read(CLEAN, { travelTimes: file("from,to,minutes\nT,Praça,soon\n", "travel.csv") }),
    );
    expect(faults).toMatchObject([
      { field: ["travelTimes"], message: expect.stringContaining("travel.csv, row 2") },
    ]);
  });
});

describe("a workbook", () => {
  async function workbook(date1904: boolean) {
    const book = new excel.Workbook();
    book.properties.date1904 = date1904;
    book.addWorksheet("Read me").addRow(["Made for the March timetable"]);
    const trips = book.addWorksheet("Weekday");
    trips.addRows([
      ["Weekday trips"],
      [],
      ["id", "block", "route", "from", "to", "start", "end"],
      [
        "a",
        7,
        { richText: [{ text: "São " }, { text: "João" }] },
        "Praça",
        "T",
        330 / 1440,
        { formula: "F4+40/1440", result: 370 / 1440 },
      ],
      ["b", null, 10, "T", "Praça", "23:50", 1460 / 1440, "a note"],
    ]);
    trips.getCell("B4").numFmt = "000";
    trips.mergeCells("B4:B5");
    for (const cell of ["F4", "G4", "G5"]) trips.getCell(cell).numFmt = "[h]:mm";
    book.addWorksheet("Sunday").addRows([
      ["start", "end", "from", "to"],
      ["9:00", "9:30", "T", "T"],
    ]);
    book.addWorksheet("Times").addRows([
      ["from", "to", "minutes"],
      ["T", "Praça", 12.5],
    ]);
    book.addWorksheet("Locais").addRows([
      ["id", "relief"],
      ["Praça", true],
      ["T", false],
    ]);
    return Buffer.from(await book.xlsx.writeBuffer());
  }

  it.each([false, true])("gives the same as the text files (1904 dates: %s)", async (date1904) => {
    const places = file("id,relief\nPraça,yes\nT,no\n");
    const clean = await read(CLEAN, { places, travelTimes: file("from,to,minutes\nT,Praça,12.5\n") });
    const imported = await read(await workbook(date1904));
    expect(imported.timetable).toEqual(clean.timetable);
    expect(warning(imported, "SHEETS_IGNORED")).toContain('"Read me", "Sunday"');
  });

  it("reads the sheet asked for, or says which there are", async () => {
    const bytes = await workbook(false);
    expect(lines((await read(bytes, { sheet: "sunday" })).timetable.trips)).toEqual(["1 T 09:00 T 09:30"]);
    expect((await refusal(read(bytes, { sheet: "Monday" }))).message).toContain('"Weekday", "Sunday"');
  });
});
