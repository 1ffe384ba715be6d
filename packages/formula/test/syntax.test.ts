import { InputError } from "@partialpool/tables";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { formatExpression, parseFormula } from "../src/index.js";
import { columnsOf, expandTerms } from "../src/internal.js";

describe("parseFormula", () => {
  it("reads backticks, strings and named arguments", () => {
    const { left, right } = parseFormula("cbind(yes,no)~relevel(`my region`,ref='So\\'uth')+año");
    expect(columnsOf(left, right)).toEqual(["yes", "no", "my region", "año"]);
    expect(formatExpression(right)).toBe('relevel(`my region`, ref = "So\'uth") + año');
  });

  it.each([
    ["y x", 'Expected "~"', 2],
    ["y ~ x +", "Expected a column", 7],
    ["y ~ (1 | g", 'Expected ")"', 10],
    ["y ~ x)", 'Unmatched ")"', 5],
    ["y ~ a b", "Expected an operator", 6],
    ["y ~ d$x", 'Unexpected "$"', 5],
    ["y ~ `x", "Unclosed quote", 4],
    [`y ~ ${"(".repeat(500)}`, "levels of nesting", 104],
  ])("points at the fault in %s", (text, message, position) => {
    expect(() => parseFormula(text)).toThrow(
      expect.objectContaining({ position, message: expect.stringContaining(message) }),
    );
  });

  it("meets any token soup with an InputError, or with a tree that prints back to itself", () => {
    const token = fc.constantFrom(
      ..."a b `c d` 1 0 2 + - * : / ^ | || ( ) f( , = 's' !".split(/ (?!d`)/),
    );
    const survives = fc.property(fc.array(token, { maxLength: 7 }), (tokens) => {
      let right: unknown;
      try {
        ({ right } = parseFormula(`y ~ ${tokens.join(" ")}`));
        expandTerms(right);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
      if (right) expect(parseFormula(`~ ${formatExpression(right)}`).right).toEqual(right);
    });
    fc.assert(survives, { seed: 1, numRuns: 5000 });
  });
});

describe("expandTerms", () => {
  const expand = (text) => expandTerms(parseFormula(text).right);

  it("unfolds nesting", () => {
    const groupings = expand("~ (1 | a/b/c) + (1 | d:e)").groups.map(({ grouping }) =>
      grouping.map(formatExpression).join(":"),
    );
    expect(groupings).toEqual(["a", "a:b", "a:b:c", "d:e"]);
  });

  it.each([
    ["~ x + 1 | g", "Put a group term in parentheses"],
    ["~ x:(1 | g)", "cannot be part of an interaction"],
    ["~ (0 | g)", "needs effects before the bar"],
    ["~ x * 2", "inside I()"],
    ["~ x^0.5", "I(x^0.5)"],
    ["~ (1 | gr(g, cov = A))", "unexpected argument cov"],
    [`~ ${[..."abcdefghijklmnop"].join(" * ")}`, "more than 5000 terms"],
  ])("explains %s", (text, message) => expect(() => expand(text)).toThrow(message));
});
