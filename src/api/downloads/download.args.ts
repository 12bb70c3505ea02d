import { ArgsType, Field, registerEnumType } from "type-graphql";
import { TABLE_FORMATS, type TableFormat } from "../../formats/export/saving-files.js";
import { SCHEDULE_FILES, type ScheduleFile } from "../../formats/export/schedule-files.js";
import { LanguageArgs } from "../compliance/enums.js";

registerEnumType(SCHEDULE_FILES, {
  name: "ScheduleFile",
  description: "A file that a schedule can be downloaded as.",
  valuesConfig: {
    TODS: { description: "A zip of TODS 2.1 run events with their supplement files. Always in English." },
    WORKBOOK: { description: "An xlsx workbook: summary, duties, events, pay lines, violations and pieces." },
    DUTIES_CSV: { description: "One row for each duty, with its clocks and pay." },
    PIECES_CSV: { description: "One row for each piece of each duty, with its reliefs." },
    EVENTS_CSV: { description: "One row for each event of each duty's timeline." },
    PAY_LINES_CSV: { description: "One row for each pay line of each duty." },
    VIOLATIONS_CSV: { description: "Failed checks, unmet limits, and tasks covered twice or not at all." },
    DUTY_CARDS: { description: "An HTML page that prints one card for each driver." },
    COMPLIANCE_REPORT: { description: "An HTML page to print and sign." },
  },
});

registerEnumType(TABLE_FORMATS, {
  name: "TableFormat",
  description: "A kind of spreadsheet file.",
  valuesConfig: {
    CSV: { description: "One table, with the separator and decimal mark of the language." },
    XLSX: { description: "A workbook." },
  },
});

@ArgsType()
export class ScheduleFileArgs extends LanguageArgs {
  @Field(() => SCHEDULE_FILES, { description: "Which file." })
  file!: ScheduleFile;
}

@ArgsType()
export class TableArgs extends LanguageArgs {
  @Field(() => TABLE_FORMATS, { description: "The kind of file." })
  format!: TableFormat;
}
