import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { cumulative, gaussian, negativeBinomial, poisson } from "@partialpool/distributions";
import { mrf } from "@partialpool/formula";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { compare, em, fit, mcmc, ml } from "../src/index.js";
import { pack, unpack } from "../src/saving/envelope.js";
import { loadFit } from "../src/saving/load.js";
import { readFit, writeAtomically, writeFit } from "../src/saving/node.js";
import reference from "./fixtures/summaries.json";
import { steps } from "./helpers.js";

const groups = [...new Set(reference.data.g)].sort();
const data = { ...reference.data, bin: reference.data.x.map((x) => Math.floor(11.9 * x)) };
const fresh = { ...reference.fresh, bin: [0, 5, 11] };
const chain = mrf({ neighbours: groups.slice(1).map((g, k) => [groups[k], g]) });

describe("a loaded fit", () => {
  it.each([
    ["smooths", { formula: ["grouped ~ te(x, z, k = 3) + (w | g)", "sigma ~ scale(w)"] }],
    ["a map", { formula: "grouped ~ mrf(g) + s(x, by = f, k = 4)", terms: [chain] }],
    ["weights", { formula: "over | sampling(w + 1) ~ x", family: negativeBinomial() }],
    ["categories", { formula: "f ~ x", family: cumulative({ link: "probit" }), engine: ml() }],
    ["a held scale", { formula: "y | trunc(-9) ~ (1 | g)", fixed: { "sd(Intercept|g)": 0.3 } }],
    ["em", { formula: "grouped ~ x + (1 | g)", engine: em() }],
    [
      "mcmc",
      { formula: "over ~ (1 | g)", family: poisson(), engine: mcmc({ chains: 2, draws: 30 }) },
    ],
  ])("is the original, bit for bit, with %s", async (_, options) => {
    const original = await fit({ data, engine: ml({ draws: 20 }), ...options });
    const text = original.save();
    const loaded = loadFit(new TextEncoder().encode(text));
    const results = (fitted) => [
      fitted.summary(),
      fitted.predict(fresh),
      fitted.predict(fresh, { type: "cdf", at: options.formula === "f ~ x" ? "b" : 1 }),
      fitted.simulate({ seed: 1, draw: 3, data: fresh }),
      fitted.posterior.state(5),
    ];
    expect(results(loaded)).toEqual(results(original));
    expect(loaded.save()).toBe(text);
    const whole = loadFit(original.save({ rows: true }));
    expect(whole.pointwiseLogLik()).toEqual(original.pointwiseLogLik());
    expect(whole.residuals()).toEqual(original.residuals());
  });

  it("takes families and terms of the user's own", async () => {
    const family = { ...gaussian(), id: "mine" };
    const original = await fit({ data, formula: "y ~ 0 + steps(bin)", family, terms: [steps] });
    expect(() => loadFit(original.save())).toThrow('family "mine", which is not built in');
    const open = (terms) => loadFit(original.save(), { family: () => family, terms });
    expect(() => open([]).predict(fresh)).toThrow("Pass its TermKind");
    expect(open([steps]).predict(fresh)).toEqual(original.predict(fresh));
  });
});

describe("without its rows", async () => {
  const original = await fit({ data, formula: "grouped ~ x + (1 | g)" });
  const text = original.save();

  it("does not grow with them", async () => {
    const repeated = Object.entries(data).map(([name, all]) => [name, Array(20).fill(all).flat()]);
    const larger = await original.refit({ data: Object.fromEntries(repeated) });
    expect(larger.save().length / text.length).toBeLessThan(1.05);
  });

  it("says how to get them", async () => {
    const loaded = loadFit(text);
    for (const use of [
      () => loaded.data,
      () => loaded.model.rows,
      () => loaded.predict(),
      () => loaded.residuals(),
      () => loaded.pointwiseLogLik(),
      () => loaded.simulate({ seed: 1 }),
      () => loaded.save({ rows: true }),
    ])
      expect(use).toThrow("--save-rows");
    await expect(loaded.refit({})).rejects.toThrow("--save-rows");
    const other = await original.refit({ formula: "grouped ~ (1 | g)" });
    await expect(compare([loaded, other])).rejects.toThrow("fit 1 must be refitted by ml");
  });

  it("takes them back, and no others", async () => {
    const loaded = loadFit(text, { data });
    expect(loaded.predict()).toEqual(original.predict());
    expect((await loaded.refit({})).logLik).toBe(original.logLik);
    expect(() => loadFit(text, { data: { ...data, x: data.z } })).toThrow('column "x" differs');
  });

  it.each([
    [text.slice(0, -40), "cut off"],
    [text.slice(0, 5), "cut off"],
    ["", "cut off"],
    [text.replace('"rowsUsed":240', '"rowsUsed":241'), "does not match its checksum"],
    [text.replace('"version":1', '"version":2'), "newer than this release"],
    [text.replace('"kind":"regression"', '"kind":"vine"'), 'of kind "vine"'],
    ["x,y\n1,2\n", "not a saved fit"],
    ["null", "not a saved fit"],
  ])("refuses bad file %#", (source, message) => {
    expect(() => loadFit(source, { name: "a.fit" })).toThrow(new RegExp(`^a.fit .*${message}`));
  });

  it("survives being indented", () => {
    expect(loadFit(JSON.stringify(JSON.parse(text), null, 2)).save()).toBe(text);
  });

  it("is written whole or not at all", () => {
    const folder = mkdtempSync(join(tmpdir(), "saved-"));
    const path = join(folder, "a.fit");
    writeFit(path, original);
    function* failing() {
      yield "half";
      throw new Error("full");
    }
    expect(() => writeAtomically(path, failing())).toThrow("full");
    expect(readdirSync(folder)).toEqual(["a.fit"]);
    expect(readFit(path).logLik).toBe(original.logLik);
    rmSync(folder, { recursive: true });
  });
});

describe("the format", () => {
  const kind = { id: "test", migrations: [] };

  it("keeps any plain data", () => {
    const special = [
      Number.NaN,
      -0,
      -Infinity,
      undefined,
      { $: "number" },
      Int32Array.of(1, -2, 3).subarray(1),
    ];
    fc.assert(
      fc.property(fc.jsonValue(), fc.float64Array({ maxLength: 3000 }), (json, numbers) => {
        const content = { json, numbers, special };
        expect(unpack(kind, pack(kind, content), "it")).toEqual(content);
      }),
      { seed: 1 },
    );
    expect(() => pack(kind, { basis: new Map() })).toThrow("fit.basis is not plain data");
  });

  it("migrates from the file's version onwards", () => {
    const later = (count) => ({
      ...kind,
      migrations: [(old) => `${old}2`, (old) => `${old}3`].slice(0, count),
    });
    expect([0, 1, 2].map((count) => unpack(later(2), pack(later(count), "v"), "it"))).toEqual([
      "v23",
      "v3",
      "v",
    ]);
  });
});
