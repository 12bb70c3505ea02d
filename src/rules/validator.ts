import { z } from "zod";
import { isIsoDate } from "../timetable/time-of-day.js";
import type { AnyShape } from "./define/shapes.js";

/** Checks what each value may be on its own. */
export function validatorOf(shape: AnyShape): z.ZodType {
  switch (shape.kind) {
    case "flag":
      return z.boolean();
    case "choice":
      return z.enum(Object.keys(shape.choices));
    case "list":
      return z.array(validatorOf(shape.item)).min(shape.min).max(shape.max);
    case "text": {
      const text = z
        .string()
        .max(shape.maxLength)
        .refine((value) => !/[\0\p{Surrogate}]/u.test(value), "holds a character that is not text");
      if (shape.isDate) return text.refine(isIsoDate, "must be a date, as 2027-03-31");
      return shape.isName ? text.trim().min(1) : text;
    }
    case "group":
      return z.strictObject(
        Object.fromEntries(
          Object.entries(shape.fields).map(([key, field]) => {
            const validator = validatorOf(field.shape);
            return [key, field.isNeeded ? validator : validator.optional()];
          }),
        ),
      );
    default: {
      const number = z.number().min(shape.min).max(shape.max);
      return shape.kind === "count" ? number.int() : number;
    }
  }
}
