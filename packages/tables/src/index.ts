export type { Coding, Crossing } from "./codes.js";
export type {
  Cell,
  Column,
  ColumnType,
  NumberColumn,
  TextColumn,
} from "./column.js";
export { readCsv } from "./csv/read.js";
export { csvLine, writeCsv } from "./csv/write.js";
export { type ColumnDescription, describeColumns } from "./describe.js";
export { type DisplayTable, displayText } from "./display.js";
export { InputError } from "./errors.js";
export { type CompleteRows, completeRows, type Groups, groupBy, sumBy } from "./group.js";
export { join } from "./join.js";
export { mergeLabels } from "./merge-labels.js";
export type { CsvOptions, ReadOptions } from "./read/options.js";
export { type StreamOptions, streamTable } from "./read/stream.js";
export { readTable } from "./read/table.js";
export { Table, type TableLike, type Value } from "./table.js";
