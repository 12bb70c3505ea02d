import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { inheritCodes } from "../../../src/planning/editing/chosen-duties.js";
import { diffDuties } from "../../../src/planning/editing/diff.js";
import { applyEdits, nextDutyCode } from "../../../src/planning/editing/edits.js";
import { legalHomes } from "../../../src/planning/editing/homes.js";
import { InputError } from "../../../src/timetable/input-error.js";

const tasks = new Map(
  [..."abcdefg"].map((code, hour) => [code, { start: hour * 3600, end: hour * 3600 + 3000 }]),
);
/** "1:ab 2:c" is duty 1 with tasks a and b, and duty 2 with task c. */
const duties = (text) =>
  text.split(" ").map((duty) => ({ code: duty.split(":")[0], taskCodes: [...duty.split(":")[1]] }));
const shown = (list) => list.map((duty) => `${duty.code}:${duty.taskCodes.join("")}`).join(" ");
const edited = (edits, from = "1:ace 2:bd 3:f") => shown(applyEdits(duties(from), edits, tasks));

function faultOf(edits, from?) {
  try {
    edited(edits, from);
  } catch (error) {
    if (error instanceof InputError) return `${error.faults[0].code} ${error.faults[0].field?.join(".")}`;
    throw error;
  }
}

describe("applyEdits", () => {
  test.each([
    [{ move: { taskCodes: ["c"], toDutyCode: "2" } }, "1:ae 2:bcd 3:f"],
    [{ move: { taskCodes: ["f"], toDutyCode: "1" } }, "1:acef 2:bd"],
    [{ move: { taskCodes: ["d", "a"] } }, "1:ce 2:b 3:f 4:ad"],
    [{ move: { taskCodes: ["g"], newDutyCode: "late" } }, "1:ace 2:bd 3:f late:g"],
    [{ swap: { taskCodes: ["c", "e"], withTaskCodes: ["d"] } }, "1:ad 2:bce 3:f"],
    [{ split: { dutyCode: "1", beforeTaskCode: "c" } }, "1:a 2:bd 3:f 4:ce"],
    [{ merge: { dutyCode: "1", intoDutyCode: "2" } }, "2:abcde 3:f"],
    [{ unassign: { taskCodes: ["a"] } }, "1:ce 2:bd 3:f"],
  ])("%j gives %s", (edit, expected) => expect(edited([edit])).toBe(expected));

  test("a later edit sees the duty that an earlier one made, and an emptied code is not reused", () => {
    const edits = [
      { merge: { dutyCode: "3", intoDutyCode: "2" } },
      { split: { dutyCode: "1", beforeTaskCode: "e" } },
      { move: { taskCodes: ["g"], toDutyCode: "4" } },
    ];
    expect(edited(edits)).toBe("1:ac 2:bdf 4:eg");
  });

  test("a task in two duties is taken from the one named", () => {
    expect(faultOf([{ unassign: { taskCodes: ["b"] } }], "1:ab 2:bc")).toBe(
      "AMBIGUOUS_TASK edits.0.unassign.taskCodes.0",
    );
    expect(edited([{ unassign: { taskCodes: ["b"], fromDutyCode: "2" } }], "1:ab 2:bc")).toBe("1:ab 2:c");
    expect(edited([{ merge: { dutyCode: "2", intoDutyCode: "1" } }], "1:ab 2:bc")).toBe("1:abc");
  });

  test.each([
    [{}, "INVALID_EDIT edits.0"],
    [{ move: { taskCodes: ["a"] }, unassign: { taskCodes: ["a"] } }, "INVALID_EDIT edits.0"],
    [{ move: { taskCodes: [] } }, "INVALID_EDIT edits.0.move.taskCodes"],
    [{ move: { taskCodes: ["a", "z"] } }, "NOT_FOUND edits.0.move.taskCodes.1"],
    [{ move: { taskCodes: ["a", "a"] } }, "INVALID_EDIT edits.0.move.taskCodes.1"],
    [{ move: { taskCodes: ["a"], toDutyCode: "9" } }, "NOT_FOUND edits.0.move.toDutyCode"],
    [{ move: { taskCodes: ["a"], toDutyCode: "1" } }, "INVALID_EDIT edits.0.move.toDutyCode"],
    [{ move: { taskCodes: ["a"], fromDutyCode: "2" } }, "INVALID_EDIT edits.0.move.taskCodes.0"],
    [{ move: { taskCodes: ["a"], newDutyCode: "2" } }, "DUPLICATE_DUTY edits.0.move.newDutyCode"],
    [{ move: { taskCodes: ["a"], newDutyCode: " " } }, "INVALID_EDIT edits.0.move.newDutyCode"],
    [{ swap: { taskCodes: ["a"], withTaskCodes: ["c"] } }, "INVALID_EDIT edits.0.swap.withTaskCodes"],
    [{ swap: { taskCodes: ["a", "b"], withTaskCodes: ["f"] } }, "INVALID_EDIT edits.0.swap.taskCodes"],
    [{ swap: { taskCodes: ["a"], withTaskCodes: ["g"] } }, "INVALID_EDIT edits.0.swap.withTaskCodes"],
    [{ split: { dutyCode: "1", beforeTaskCode: "a" } }, "INVALID_EDIT edits.0.split.beforeTaskCode"],
    [{ split: { dutyCode: "1", beforeTaskCode: "b" } }, "INVALID_EDIT edits.0.split.beforeTaskCode"],
    [{ merge: { dutyCode: "1", intoDutyCode: "1" } }, "INVALID_EDIT edits.0.merge.intoDutyCode"],
    [{ unassign: { taskCodes: ["g"] } }, "INVALID_EDIT edits.0.unassign.taskCodes"],
  ])("%j is refused as %s", (edit, expected) => expect(faultOf([edit])).toBe(expected));

  test("no move, swap, split or merge loses or doubles a task", () => {
    const task = fc.constantFrom(..."abcdef");
    const duty = fc.constantFrom(..."12345");
    const group = fc.uniqueArray(task, { minLength: 1, maxLength: 2 });
    const edit = fc.oneof(
      fc.record({ move: fc.record({ taskCodes: group, toDutyCode: fc.option(duty) }) }),
      fc.record({ swap: fc.record({ taskCodes: group, withTaskCodes: group }) }),
      fc.record({ split: fc.record({ dutyCode: duty, beforeTaskCode: task }) }),
      fc.record({ merge: fc.record({ dutyCode: duty, intoDutyCode: duty }) }),
    );
    const keepsTasks = fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
      fc.pre(faultOf(edits) === undefined);
      const after = duties(edited(edits));
      expect(after.flatMap((each) => each.taskCodes).sort()).toEqual([..."abcdef"]);
      for (const each of after) expect(each.taskCodes).toEqual(each.taskCodes.toSorted());
    });
    fc.assert(keepsTasks, { seed: 1, numRuns: 200 });
  });
});

test("a new duty's code continues the series of the duty it comes from", () => {
  expect(nextDutyCode(["D009", "D002", "spare", "E500"], "D002")).toBe("D010");
  expect(nextDutyCode(["early", "late"], "late")).toBe("late1");
  expect(nextDutyCode(["90071992547409930"], "")).toBe("90071992547409931");
});

describe("diffDuties", () => {
  const diff = (before, after) =>
    diffDuties(duties(before), duties(after)).map(
      (row) =>
        `${row.kind} ${row.before?.code ?? ""}>${row.after?.code ?? ""} +${row.addedTaskCodes.join("")} -${row.removedTaskCodes.join("")}`,
    );

  test("renumbered duties are unchanged", () => {
    expect(diff("1:ab 2:cd", "1:cd 2:ab")).toEqual(["UNCHANGED 1>2 + -", "UNCHANGED 2>1 + -"]);
  });

  test("a split duty keeps its code's side, even when that is the smaller one", () => {
    expect(diff("1:abc", "1:a 2:bc")).toEqual(["CHANGED 1>1 + -bc", "ADDED >2 +bc -"]);
  });

  test("other duties pair by the most shared tasks", () => {
    expect(diff("1:abc 2:d 3:e", "x:ad y:bce")).toEqual([
      "CHANGED 1>y +e -a",
      "CHANGED 2>x +a -",
      "REMOVED 3> + -e",
    ]);
  });
});

describe("legalHomes", () => {
  // Three tasks at most; paid by the hour of spread, for two hours at least.
  const price = (codes) => {
    const hours = (tasks.get(codes.at(-1)).start - tasks.get(codes[0]).start) / 3600;
    return {
      legal: codes.length <= 3,
      checks: [],
      cost: Math.max(2, hours),
      paidMinutes: 60 * Math.max(2, hours),
    };
  };
  const homes = (text, taskCode) => {
    const candidates = duties(text);
    const source = candidates.find((duty) => duty.taskCodes.includes(taskCode)) ?? null;
    return legalHomes({ taskCodes: [taskCode], source, candidates, tasks, price }).map((home) => [
      home.duty?.code,
      home.costChange,
    ]);
  };

  test("the price of a home counts what the duty left behind saves", () => {
    expect(homes("1:ag 2:bcd 3:ef", "g")).toEqual([
      ["3", -4],
      [undefined, -2],
    ]);
  });

  test("a task alone in its duty is not offered a new one", () => {
    expect(homes("1:a 2:bc", "a")).toEqual([["2", -2]]);
  });
});

test("duties solved again take the codes of those they share most with, then new ones", () => {
  const solved = ["f", "cde", "ab", "g"].map((duty) => [...duty]);
  expect(inheritCodes(solved, duties("D07:ab D08:cf D09:deg"))).toEqual(duties("D07:ab D08:f D09:cde D10:g"));
});
