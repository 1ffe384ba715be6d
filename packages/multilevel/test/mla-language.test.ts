import { Random } from "@partialpool/distributions";
import { describe, expect, it } from "vitest";
import { mla } from "../src/index.js";
import { parseMla } from "../src/mla/language/parse.js";
import { examples } from "./fixtures/manual.js";

const DATA = "/DATA\nfile = d\nvariables = 3\nid2 = 1\n";
const MODEL = `${DATA}/MODEL\nb1 = g1 + u1\nv2 = b1 + e\n`;

describe("the manual's examples", () => {
  it.each(Object.entries(examples))("in section %s are read", (_, text) => {
    expect(mla(text).dataFile).toMatch(/^[a-z]+\.dat$/);
  });

  it("mean what the manual says, in any case, order and encoding", () => {
    const input = parseMla(examples["4.4"], "");
    expect(input).toMatchObject({
      data: { id1: 3, id2: 2, centred: [6], missing: new Map([[4, -0.6888]]) },
      equations: {
        outcome: 4,
        gammas: [{ beta: 0 }, { beta: 0, variable: 6 }, { beta: 1 }, { name: "G4" }],
      },
      technical: { convergence: 1e-12, warnings: 50 },
      simulation: { seed: 1041245, balanced: false, replications: 200 },
      print: { descriptives: { variables: [4, 5, 6], groups: [2, 3] }, scatters: [0, 6, 5] },
    });
    const reordered = examples["4.4"]
      .replace("/END", "")
      .split(/(?=^\/)/m)
      .reverse()
      .join("");
    const dos = Buffer.from(
      `\uFEFF${reordered.replace("b2*v5", "V5 * B2").replaceAll("\n", "\r\n")}\u001a`,
      "utf16le",
    );
    expect({ ...parseMla(dos, ""), lines: [] }).toEqual({ ...input, lines: [] });
  });

  it("in section 4.4 run on data like theirs, and give every part in order", () => {
    const random = new Random(2);
    const groups = Array.from({ length: 15 }, () => random.normals(new Float64Array(3)));
    const cases = Array.from({ length: 150 }, (_, i) => {
      const [[w, u, v], x] = [groups[i % 15], random.normal()];
      return `0 ${(i % 15) + 1} ${i}\n  ${i === 7 ? -0.6888 : 2 * w + u + (1 + v) * x + random.normal()} ${x} ${w}`;
    });
    const { report, summary } = mla(examples["4.4"]).run(cases.join("\n"));
    expect(summary).toMatchObject({ rowsUsed: 149, simulation: { done: 200 } });
    expect(
      [...report.matchAll(/^Complete multilevel model\nPart \d+: (\S+)/gm)]
        .map(([, word]) => word)
        .join(" "),
    ).toBe(
      "Input Input Data Random Ordinary Full Residuals Posterior Diagnostics Bootstrap Plots End",
    );
    expect(report).toContain("V4 = G1 + G2*V6 + G3*V5 + G4*V6*V5 + U1 + U2*V5 + E");
    expect(report.match(/Replicates of G\d|\(up\) against/g)).toHaveLength(7);
    expect(report).not.toMatch(/NaN|undefined/);
  });
});

it.each([
  ["file = d", "line 1, column 1: The input must begin"],
  [`${MODEL} /PRNT`, 'line 8, column 3: "PRNT" is not a statement'],
  [`${DATA}  colour = red\n/MODEL`, 'line 5, column 3: "colour" is not a key of /DATA'],
  [`${DATA}missing = v1(9), v7(9)\n/MODEL`, "line 5, column 18: There is no V7"],
  [`${DATA}/MODEL\nb1 = g1\nv2 = b1 + \\\\\n  b2*v3 + e`, "line 8, column 3: B2 has no equation"],
  [`${DATA}/MODEL\nb1 = g1 + + u1\nv2 = b1 + e`, "line 6, column 10: A term is missing"],
  [
    `${DATA}/MODEL\nb1 = g1 + u1 + u2\nv2 = b1 + e`,
    "line 6, column 16: An equation can have only one U",
  ],
  [`${MODEL}b3 = g2`, "line 8, column 1: B3 is not in the level-1 equation"],
  [`${MODEL}/CON\nu1*u2 = 0`, 'line 9, column 1: The model has no parameter "u1*u2"'],
  [`${MODEL}/CON\ng1 = 0\n/TEC\nmin = em`, "line 11, column 7: EM cannot hold"],
  [`${MODEL}/SIM\nkind = jackknife`, 'line 8, column 1: /SIM needs the key "resample"'],
  [`${MODEL}/TEC\nmaxiter = 1.5`, 'line 9, column 11: "1.5" must be a whole number'],
  [`${DATA}/END\n/MODEL`, "no /MODEL statement"],
])("places the mistake in %j", (text, message) => {
  expect(() => mla(text, { name: "a.in" })).toThrow(message);
});

it.each([
  ["g y x\n1 2 3", 'd, line 1, column 1: "g" is not a number'],
  ["1 2 3\n1 2,5 3", 'line 2, column 3: "2,5" is not a number'],
  ["1 2 3 4\n1 2 3 4\n1 2 3 4", "line 1, column 7: a case begins in the middle of a line"],
  ["1 2 3\n1 2\n1 2 3\n1", "line 3, column 3: a case begins"],
  ["1 2 3\n1 2", "The last case of d has only 2 numbers"],
  ["1 2 3\n1 4 3", "at least two groups"],
])("refuses the data %j", (data, message) => {
  expect(() => mla(MODEL).run(data)).toThrow(message);
});
