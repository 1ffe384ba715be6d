import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, describe, expect, it } from "vitest";
import { decode, encode, encodeInputs } from "../src/encoding.js";
import { inProcess } from "../src/index.js";
import { resumable } from "../src/resumable.js";

const folder = mkdtempSync(join(tmpdir(), "partialpool-journal-"));
afterAll(() => rmSync(folder, { recursive: true }));

/** A batch of square roots, and the inputs that it really ran. */
function roots(name, more = {}) {
  const journal = join(folder, name);
  const ran = [];
  const job = {
    id: "root",
    *run({ x }) {
      ran.push(x);
      yield;
      if (x === "bad") throw new Error("no root");
      return Float64Array.of(Math.sqrt(x));
    },
    ...more,
  };
  const run = async (xs, options) => {
    ran.length = 0;
    const inputs = xs.map((x) => (typeof x === "object" ? x : { x }));
    const outputs = await resumable(inProcess(), journal).run(job, inputs, options);
    return Array.from(outputs, (output) => output?.[0]);
  };
  return { journal, ran, run };
}

describe("a resumable executor", () => {
  it("keeps what ended before a failure, and runs only the rest", async () => {
    const { ran, run } = roots("failure");
    await expect(run([4, -1, "bad", 9])).rejects.toThrow("no root");
    expect(await run([4, -1, 16, 9])).toEqual([2, NaN, 4, 3]);
    expect(ran).toEqual([16, 9]);
  });

  it("gives the same results from a journal cut off at any byte", async () => {
    const { journal, ran, run } = roots("cut");
    await run([1, 4]);
    const whole = readFileSync(journal);
    for (let length = 0; length < whole.length; length += 7) {
      writeFileSync(journal, whole.subarray(0, length));
      expect(await run([1, 4])).toEqual([1, 2]);
      expect(ran.at(-1)).toBe(4);
      await run([1, 4]);
      expect(ran).toEqual([]);
    }
  });

  it("refuses a changed input, however deep the change, before any work", async () => {
    const { ran, run } = roots("changed");
    const data = new Float64Array(5000);
    await run([{ x: 1, data }]);
    await run([{ x: 1, data: data.slice() }]);
    data[4999] = Number.MIN_VALUE;
    await expect(run([{ x: 1, data }, 4])).rejects.toThrow("input 0 from other data or settings");
    expect(ran).toEqual([]);
  });

  it("finds named inputs in any order, and reports by the present one", async () => {
    const { ran, run } = roots("named", { nameOf: ({ x }) => `x=${x}` });
    await run([1, 4]);
    const heard = [];
    const listen = (index) => heard.push(index);
    const outputs = await run([4, "bad", 9, 1], { onOutput: listen, onFailure: listen });
    expect([outputs, ran, heard]).toEqual([
      [2, undefined, 3, 1],
      ["bad", 9],
      [1, 2],
    ]);
    await expect(run([1, 1])).rejects.toThrow("Two inputs are named x=1");
  });

  it("leaves alone a file that is no journal", async () => {
    const { journal, run } = roots("data.csv");
    writeFileSync(journal, "a,b\n");
    await expect(run([1])).rejects.toThrow("is not a journal");
    expect(readFileSync(journal, "utf8")).toBe("a,b\n");
  });
});

describe("the encoding", () => {
  it("gives back any plain data", () => {
    const key = fc.constantFrom("a", "$", "value", "__proto__", "constructor");
    const anything = fc.anything({
      key,
      withMap: true,
      withSet: true,
      withBigInt: true,
      withDate: true,
    });
    const data = fc.tuple(
      anything,
      fc.float64Array(),
      fc.string().map((text) => text.repeat(1000)),
    );
    fc.assert(
      fc.property(data, (value) => {
        const { texts, parts } = encodeInputs([value]);
        for (const back of [decode(encode(value)), decode(texts[0], parts)])
          expect(structuredClone(back)).toEqual(structuredClone(value));
      }),
      { seed: 1, numRuns: 200 },
    );
  });

  it("stores what many inputs hold once, and refuses code", () => {
    const shared = { csv: "x\n1\n".repeat(10_000), y: new Float64Array(1000) };
    const { texts, parts } = encodeInputs([1, 2, 3].map((seed) => ({ seed, shared })));
    expect(parts.size).toBe(2);
    expect(Math.max(...texts.map(({ length }) => length))).toBeLessThan(300);
    expect(() => encode({ f() {} })).toThrow("no Function");
    expect(() => decode('{"$":"Function","value":""}')).toThrow("no kind of plain data");
  });
});
