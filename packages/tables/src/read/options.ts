import type { DateOrder } from "../cells/dates.js";
import type { DecimalMark } from "../cells/numerals.js";
import type { ColumnType } from "../column.js";

export interface CsvOptions {
  /** How messages refer to the source: usually its file name. */
  readonly name?: string;
  /** Overrides the inferred type of these columns. Names that the file lacks are ignored. */
  readonly types?: Readonly<Record<string, ColumnType>>;
  /** Cells that mean "no value", beside the usual spellings. */
  readonly missing?: readonly string[];
  /** Usual spellings of "no value" that are values here, such as NA for Namibia. */
  readonly notMissing?: readonly string[];
  /** Of text that is not UTF-8 and has no byte-order mark, as in `windows-1251` or `shift_jis`. */
  readonly encoding?: string;
  /** By default a comma, semicolon, tab or bar: whichever gives rows of one length. */
  readonly delimiter?: string;
  /** Settles a column in which every mark, as in 1,234, could part decimals or thousands. */
  readonly decimal?: DecimalMark;
  /** Settles a column in which every date, as in 01/02/2024, could have its day or month first. */
  readonly dateOrder?: DateOrder;
  /** The lines above the column names. By default, titles are recognised and skipped. */
  readonly skip?: number;
  /** The rows at the end that are not data, such as totals or sources. Blank ones do not count. */
  readonly skipEnd?: number;
}

export interface ReadOptions extends CsvOptions {
  /** Of a workbook: a name, or a position from 1. Default: the first that is not empty. */
  readonly sheet?: string | number;
}

/** As the readers take them. */
export type Named<Options> = Options & { readonly name: string };

export const named = <Options extends CsvOptions>(options: Options): Named<Options> => ({
  ...options,
  name: options.name ?? "the data",
});
