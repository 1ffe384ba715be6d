export { type Coding, type Crossing, codeNumbers, crossCodes, pick } from "./codes.js";
export {
  asText,
  type Cell,
  type Column,
  codingOf,
  foldLabel,
  type NumberColumn,
  type TextColumn,
} from "./column.js";
export { type CsvOptions, readCsv } from "./csv/read.js";
export { csvLine, writeCsv } from "./csv/write.js";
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
export { Table, type TableLike, type Value } from "./table.js";
