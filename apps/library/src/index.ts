// What an analysis needs. Every package is also whole under its own name, as in "partialpool/copulas".

export {
  amh,
  clayton,
  clayton0And90,
  clayton90,
  clayton180,
  clayton180And270,
  clayton270,
  fgm,
  frank,
  gaussianCopula,
  gumbel,
  gumbel0And90,
  gumbel90,
  gumbel180,
  gumbel180And270,
  gumbel270,
  independence,
  joe,
  joe90,
  joe180,
  joe270,
  plackett,
  studentTCopula,
} from "@partialpool/copulas";
export * from "@partialpool/distributions";
export { kriging, mrf } from "@partialpool/formula";
export * from "@partialpool/functional-models";
export * from "@partialpool/inference";
export * from "@partialpool/interpretation";
export * from "@partialpool/joint-models";
export * from "@partialpool/mrp";
export * from "@partialpool/multilevel";
export * from "@partialpool/regression";
export * from "@partialpool/regression/load";
export { type Draws, drawsOf, summarise } from "@partialpool/samplers";
export {
  describeColumns,
  InputError,
  join,
  mergeLabels,
  readCsv,
  readTable,
  streamTable,
  Table,
  type TableLike,
  writeCsv,
} from "@partialpool/tables";
export * from "@partialpool/transformation-models";
