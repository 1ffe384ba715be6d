// What an analysis needs. Every package is also whole under its own name, as in "partialpool/copulas".
export * from "@partialpool/distributions";
export * from "@partialpool/mrp";
export * from "@partialpool/regression";
export { type Draws, drawsOf, summarise } from "@partialpool/samplers";
export { InputError, join, readCsv, Table, type TableLike, writeCsv } from "@partialpool/tables";
