import { Table } from "@partialpool/tables";
import { expect, it } from "vitest";
import { learnDesign, parseFormula } from "../src/index.js";

const column = (make) => Array.from({ length: 12_000 }, (_, i) => make(i));
const table = Table.from({
  x: column(Math.sin),
  id: column((i) => `i${i}`),
  many: column((i) => `m${i % 500}`),
  g: column((i) => `g${i % 7}`),
});
const learn = (right, data = table) => learnDesign(parseFormula(`~ ${right}`).right, data);
const sum = Array.from({ length: 30 }, (_, k) => `I(x + ${k})`).join(" + ");

it.each([
  [`${"(".repeat(101)}x${")".repeat(101)}`, "More than 100 levels of nesting"],
  [`${"x + ".repeat(2001)}x`, "More than 4000 names"],
  [`(${sum})^30`, "more than 5000 terms"],
  ["id", "past 10000 unpooled coefficients"],
  ["(many | g)", "would have 125250 standard deviations and correlations"],
  ["(many || id)", "would have 6000000 coefficients"],
  ["(1 | gr(id, by = id))", "would have 12000 standard deviations"],
  [`(1 | (${sum})^3)`, "would have 4525 standard deviations"],
  ["s(x, by = id)", "would have 12000 standard deviations"],
  ["poly(x, 5000)", "from 1 to 100"],
  ["rw(id)", "12000 levels"],
])("refuses formula %# for its size", (right, message) =>
  expect(() => learn(right)).toThrow(message),
);

it("keeps apart groups whose labels hold colons", () => {
  const [, term] = learn("(1 | a:b)", Table.from({ a: ["x:y", "x"], b: ["z", "y:z"] })).terms;
  expect(term.coefficients).toEqual(['r_a:b["x":"y:z",Intercept]', 'r_a:b["x:y":"z",Intercept]']);
});
