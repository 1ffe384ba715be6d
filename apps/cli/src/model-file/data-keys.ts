// How data files are read: the keys of every kind that reads any. They are the flags of data-flags.ts.
import * as z from "zod";
import type { DataFlags } from "../data-flags.js";

const columns = (meaning: string): z.ZodOptional<z.ZodType<string | string[]>> =>
  z
    .union([z.string(), z.array(z.string()).min(1)], { error: "expected text, or a list of texts" })
    .describe(meaning)
    .optional();

export const dataKeys = {
  missing: z
    .union([z.string(), z.number(), z.array(z.union([z.string(), z.number()]))], {
      error: "expected text or a number, or a list of them",
    })
    .describe("Further spellings of a missing value.")
    .optional(),
  text: columns("Columns to read as labels."),
  number: columns("Columns to read as numbers."),
} satisfies { [Key in keyof DataFlags]-?: z.ZodType<DataFlags[Key]> };
