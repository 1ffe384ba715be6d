export { type Coding, type Crossing, codeNumbers, crossCodes, pick } from "./codes.js";
export {
  asText,
  type Cell,
  type Column,
  type ColumnType,
  codingOf,
  foldLabel,
  type NumberColumn,
  type TextColumn,
} from "./column.js";
export { readCsv } from "./csv/read.js";
export { csvLine, writeCsv } from "./csv/write.js";
export { type ColumnDescription, describeColumns } from "./describe.js";
export { type DisplayTable, displayText, figureFormat } from "./display.js";
export { InputError, listLabels } from "./errors.js";
export {
  type CompleteRows,
  completeRows,
  type Groups,
  groupBy,
  matchLabels,
  sumBy,
} from "./group.js";
export { join } from "./join.js";
export { READ_LIMITS } from "./limits.js";
export { mergeLabels } from "./merge-labels.js";
export type { CsvOptions, ReadOptions } from "./read/options.js";
export { type StreamOptions, streamTable } from "./read/stream.js";
export { readTable } from "./read/table.js";
export { Table, type TableLike, type Value } from "./table.js";
