import { describe, expect, it } from "vitest";
import { familyFrom, familyIds } from "../src/catalogue.js";
import {
  binomial,
  cumulative,
  gamma,
  gaussian,
  hurdle,
  poisson,
  truncated,
  zeroInflated,
} from "../src/index.js";
import { column } from "./helpers.js";

const family = (id, options) => familyFrom({ id, options });
const counts = { columns: [column(0, 3, 1), column(2, 1, 0)] };

describe("outcome checks", () => {
  it.each([
    [binomial(), { columns: [column(0, 1, 2)] }, 2, "needs 0 or 1"],
    [
      binomial(),
      { columns: [column(0, 1, 2)], levels: ["a", "b", "c"] },
      undefined,
      "3 distinct labels",
    ],
    [poisson(), { columns: [column(1, 0.5)] }, 1, "whole numbers"],
    [gaussian(), { columns: [column(2, 2)] }, undefined, "in every row"],
    [gaussian(), counts, undefined, "binomial family"],
    [family("bernoulli"), counts, undefined, "binomial family"],
    [family("gamma"), { columns: [column(1, 0)] }, 1, "hurdle"],
    [family("beta"), { columns: [column(0.5, 1)] }, 1, "above 0 and below 1"],
    [family("weibull"), { columns: [column(2, 2)] }, undefined, "in every row"],
    [family("tweedie"), { columns: [column(0, 2, -1)] }, 2, "of 0 or more"],
    [family("negative-binomial"), { columns: [column(0, 2.5)] }, 1, "whole numbers"],
    [family("beta-binomial"), { columns: [column(0, 1)] }, undefined, "cbind(yes, no)"],
    [family("hurdle-gamma"), { columns: [column(0, 1, -1)] }, 2, "of 0 or more"],
    [family("hurdle-gamma"), { columns: [column(0, 1, 1)] }, undefined, "apart from its zeros"],
    [family("zero-inflated-poisson"), { columns: [column(0, 0)] }, undefined, "0 in every row"],
    [
      family("cumulative", { categories: 4 }),
      { columns: [column(1, 2, 3)] },
      undefined,
      "factor()",
    ],
    [family("categorical"), { columns: [column(0, 1, 2)] }, undefined, "categories to 3"],
    [
      family("categorical", { categories: 3 }),
      { columns: [column(0, 2)], levels: ["a", "b", "c"] },
      undefined,
      'never "b"',
    ],
    [
      family("bivariate-normal"),
      { columns: [column(1, 2, 3), column(2, 4, 6)] },
      undefined,
      "perfectly correlated",
    ],
    [truncated(poisson(), { lower: 1 }), { columns: [column(1, 0)] }, 1, "truncation bounds"],
  ])("case %#", (checked, response, row, text) => {
    const problem = checked.check(response);
    expect(problem.row).toBe(row);
    expect(problem.message).toContain(text);
  });
});

it("takes the number of categories from the outcome", () => {
  const response = { columns: [column(0, 1, 2, 3)], levels: ["a", "b", "c", "d"] };
  const sized = cumulative({ link: "probit" }).forResponse(response);
  expect(sized.parameters.map(({ name }) => name)).toEqual(["mu", "gap1", "gap2"]);
  expect(sized.options).toEqual({ categories: 4, link: "probit" });
  expect(sized.check(response)).toBeUndefined();
});

describe("the catalogue", () => {
  it("lists the known ids for an unknown one", () => {
    for (const id of ["gausian", "constructor", "hurdle-"])
      expect(() => family(id)).toThrow(familyIds.join(", "));
  });

  it("refuses options that a family would ignore", () => {
    expect(family("poisson", { link: "log" }).id).toBe("poisson");
    expect(() => family("weibull", { link: "identity" })).toThrow("only the log link");
    expect(() => family("gamma", { link: "logit" })).toThrow(
      "link must be log, identity or inverse",
    );
    expect(() => family("beta", { shape: 2 })).toThrow("no option shape");
  });
});

it("refuses to wrap a family that does not fit", () => {
  expect(() => zeroInflated(gamma())).toThrow("use hurdle");
  expect(() => hurdle(gaussian())).toThrow("starts at 0");
  expect(() => truncated(family("bivariate-normal"), { lower: 0 })).toThrow("differentiable cdf");
  expect(() => truncated(gamma(), { upper: -1 })).toThrow("lower and upper must");
});
