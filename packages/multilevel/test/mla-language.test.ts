import { Random } from "@partialpool/distributions";
import { InputError } from "@partialpool/tables";
import fc from "fast-check";
import { expect, it } from "vitest";
import { mla } from "../src/index.js";

const INPUT = `/TITLE Sleep
/DATA
  file = sleep.dat
  variables = 4
  id2 = 3
  missing = v2(999)
  centering = v2
/MODEL
  b1 = g1 + g3*v4 + u1
  b2 = g2 + u2
  v1 = b1 + b2*v2 + e
/CONSTRAINTS
  u1*u2 = 0
/TECHNICAL
  estimation = reml
  maxiter = 50
/PRINT
  descriptives = all
  residuals = u1, e
/END`;
const TOKENS = INPUT.match(/\s+|[\w.]+|./g);
const random = new Random(1);
const DATA = Array.from({ length: 30 }, (_, i) => {
  const [day, group] = [i % 5, Math.floor(i / 5)];
  return [day * (1 + (group % 3)) + (group % 2) + random.normal(), day, group, group % 4].join(" ");
}).join("\n");
const devianceOf = (text) => mla(text).run(DATA).summary.deviance;

it("ignores case, comments and the amount of space", () => {
  const expected = devianceOf(INPUT);
  const styles = fc.array(fc.nat(3), { minLength: TOKENS.length, maxLength: TOKENS.length });
  const same = fc.property(styles, (style) => {
    const restyled = TOKENS.map((token, k) => {
      if (token.includes("\n")) return ["\n", "\r\n\n", " % v9 = /END\n", "\n\t"][style[k]];
      return token === " " ? " ".repeat(1 + style[k]) : style[k] > 1 ? token.toUpperCase() : token;
    });
    expect(devianceOf(restyled.join(""))).toBe(expected);
  });
  fc.assert(same, { seed: 1, numRuns: 20 });
});

it("meets any slip with an InputError, or with a finite deviance", () => {
  const odd = [
    "",
    "0",
    "-1",
    "1e999",
    "99999999999",
    "v0",
    "v99",
    "b7",
    "u9",
    "g0",
    "\\\\",
    "constructor",
  ];
  const slip = fc.tuple(fc.nat(TOKENS.length - 1), fc.constantFrom(...new Set(TOKENS), ...odd));
  const ends = fc.property(fc.array(slip, { minLength: 1, maxLength: 2 }), (slips) => {
    const text = slips.reduce((tokens, [k, token]) => tokens.with(k, token), TOKENS).join("");
    let deviance = 0;
    try {
      deviance = devianceOf(text);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
    expect(Number.isFinite(deviance)).toBe(true);
  });
  fc.assert(ends, { seed: 1, numRuns: 1500 });
});
