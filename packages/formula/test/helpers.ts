import { Table } from "@partialpool/tables";
import { evaluateDesign, learnDesign, parseFormula } from "../src/index.js";

export const learn = (formula, data) => learnDesign(parseFormula(formula).right, Table.from(data));

/** One term's block on some rows, written out in full. */
export function denseRows(design, data, term = 0) {
  const {
    width,
    start,
    values,
    index,
    newTiles = [],
  } = evaluateDesign(design, Table.from(data)).blocks[term];
  const columns = design.terms[term].coefficients.length + newTiles.length * width;
  return Array.from(index, (d) => {
    const row = new Array(columns).fill(0);
    for (let k = 0; k < width; k++) row[start[d] + k] = values[d * width + k] + 0;
    return row;
  });
}
