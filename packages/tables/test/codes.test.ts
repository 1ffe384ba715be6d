import fc from "fast-check";
import { expect, it } from "vitest";
import { codeNumbers } from "../src/internal.js";

it("gives each number its rank among the distinct ones, whatever their range", () => {
  const numbers = fc.oneof(
    fc.array(fc.double()),
    fc.array(fc.integer({ min: -9, max: 9 }).map((n) => n / 7)),
    fc.array(fc.constantFrom(0, -0, 5e-324, 1e308, -1e308, Number.NaN, 1 / 0, -1 / 0)),
  );
  fc.assert(
    fc.property(numbers, (values) => {
      const distinct = [...new Set(values)].filter((x) => !Number.isNaN(x)).sort((a, b) => a - b);
      const { codes, count } = codeNumbers(Float64Array.from(values));
      expect([...codes]).toEqual(values.map((value) => distinct.indexOf(value)));
      expect(count).toBe(distinct.length);
    }),
    { seed: 1, numRuns: 500 },
  );
});
