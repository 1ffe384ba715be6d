// How data files are read: the keys of every kind that reads any. They are the flags of data-flags.ts.
import * as z from "zod";
import type { DataFlags } from "../data-flags.js";

const texts = (meaning: string): z.ZodOptional<z.ZodType<string | string[]>> =>
  z
    .union([z.string(), z.array(z.string()).min(1)], { error: "expected text, or a list of texts" })
    .describe(meaning)
    .optional();

const value = z.union([z.string(), z.number()]);
const values = (meaning: string): z.ZodOptional<z.ZodType<string | number | (string | number)[]>> =>
  z
    .union([z.string(), z.number(), z.array(value)], {
      error: "expected text or a number, or a list of them",
    })
    .describe(meaning)
    .optional();

/** The ids let the JSON schema define each key once, and not in every kind. */
const once = <Schema extends z.ZodType>(id: string, schema: Schema): Schema => schema.meta({ id });

export const dataKeys = {
  missing: once("missing", values("Further spellings of a missing value.")),
  notMissing: once("notMissing", texts("Values, though spelled like a missing one.")),
  text: once("text", texts("Columns to read as labels.")),
  number: once("number", texts("Columns to read as numbers.")),
  mergeLabels: once(
    "mergeLabels",
    z
      .boolean()
      .describe("Whether to join labels that differ only in case, spacing or leading zeros.")
      .optional(),
  ),
  encoding: once("encoding", texts("Of text that is not UTF-8: NAME or FILE=NAME.")),
  delimiter: once("delimiter", texts("Between cells: TEXT or FILE=TEXT.")),
  decimal: once("decimal", texts("The decimal mark, '.' or ',': MARK or FILE=MARK.")),
  dateOrder: once("dateOrder", texts("dmy or mdy: ORDER or FILE=ORDER.")),
  skip: once("skip", values("The lines above the column names: COUNT or FILE=COUNT.")),
  skipEnd: once("skipEnd", values("The rows below the data: COUNT or FILE=COUNT.")),
  sheet: once("sheet", values("Of a workbook: NAME, POSITION or FILE=NAME.")),
} satisfies { [Key in keyof DataFlags]-?: z.ZodType<DataFlags[Key]> };
