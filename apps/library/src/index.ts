// What an analysis needs. Every package is also whole under its own name, as in "partialpool/copulas".
export * from "@partialpool/distributions";
export { kriging, mrf } from "@partialpool/formula";
export * from "@partialpool/inference";
export * from "@partialpool/joint-models";
export * from "@partialpool/mrp";
export * from "@partialpool/multilevel";
export * from "@partialpool/regression";
export * from "@partialpool/regression/load";
export { type Draws, drawsOf, summarise } from "@partialpool/samplers";
export { InputError, join, readCsv, Table, type TableLike, writeCsv } from "@partialpool/tables";
