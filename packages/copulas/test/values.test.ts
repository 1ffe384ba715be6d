import { describe, expect, it } from "vitest";
import {
  resolveCopula,
  resolveCopulaFamily,
  resolveMultivariateCopula,
  standardFamilies,
} from "../src/catalogue.js";
import { clayton, clayton90, studentTCopula } from "../src/index.js";
import { expectClose, fixture, valueAt } from "./helpers.js";

const { values, taus } = fixture("high-precision");

describe("against arbitrary precision", () => {
  it.each([...new Set(values.map(({ id }) => id))])("%s holds in every corner", (name) => {
    for (const { id, df, theta, x, y, ...expected } of values.filter(({ id }) => id === name)) {
      const { kernel } = resolveCopulaFamily({ id, options: df ? { df } : {} });
      const functions = {
        ...kernel,
        logCdf90: (...at) => kernel.logCdf(...at, "upper", "lower"),
        logCdf180: (...at) => kernel.logCdf(...at, "upper", "upper"),
      };
      for (const [key, value] of Object.entries(expected))
        expectClose(
          valueAt(functions[key], x, y, theta),
          value,
          1e-12,
          `${key} of ${theta} at ${x}, ${y}`,
        );
    }
  });

  it.each(taus)("tau of $id at $theta", ({ id, theta, tau }) => {
    expectClose(resolveCopulaFamily(id).at(theta).tau, tau, 1e-12);
  });
});

describe("rotations", () => {
  const [u, v] = [0.2, 0.65];

  it.each(["clayton", "gumbel", "joe"])("of %s reverse u at 90 and v at 270", (name) => {
    const [base, r90, r180, r270] = ["", 90, 180, 270].map((turn) =>
      resolveCopulaFamily(name + turn).at(2.5),
    );
    expectClose(r90.cdf(u, v), v - base.cdf(1 - u, v), 1e-14);
    expectClose(r180.cdf(u, v), u + v - 1 + base.cdf(1 - u, 1 - v), 1e-14);
    expectClose(r270.cdf(u, v), u - base.cdf(u, 1 - v), 1e-14);
  });

  it.each([
    ["clayton", 3],
    ["gumbel", 2.5],
  ])("of a double %s follow the sign of tau", (name, theta) => {
    const density = (id, parameter) => resolveCopulaFamily(id).at(parameter).density(u, v);
    expectClose(density(`${name}-0-90`, 0.6), density(name, theta), 1e-14);
    expectClose(density(`${name}-0-90`, -0.6), density(`${name}90`, theta), 1e-14);
    expectClose(density(`${name}-180-270`, 0.6), density(`${name}180`, theta), 1e-14);
    expectClose(density(`${name}-180-270`, -0.6), density(`${name}270`, theta), 1e-14);
  });

  it("say what to do about the wrong sign", () => {
    expect(() => clayton90().at(-2)).toThrow("drop the sign");
    expect(() => clayton().atTau(-0.3)).toThrow("Try another rotation");
  });
});

describe("the catalogue", () => {
  it("reads and writes the released form", () => {
    expect(JSON.stringify(studentTCopula({ df: 3, parameter: "tau" }).at(0.5))).toBe(
      '{"id":"t","options":{"df":3,"parameter":"tau","tau":0.5}}',
    );
    expectClose(resolveCopula({ id: "clayton90", options: { theta: 2 } }).tau, -0.5, 0);
    expect(standardFamilies()).toHaveLength(19);
  });

  it("refuses what it does not know", () => {
    expect(() => resolveCopulaFamily("Clayton")).toThrow(/no copula "Clayton".*clayton90/);
    expect(() => resolveCopulaFamily("constructor")).toThrow("no copula");
    expect(() => resolveCopulaFamily({ id: "joe", options: { parameter: "tau" } })).toThrow(
      "option parameter",
    );
    expect(() => resolveCopulaFamily({ id: "frank", options: { df: 3 } })).toThrow("option df");
    expect(() => resolveCopulaFamily({ id: "t", options: { df: 0 } })).toThrow(
      "df of the t copula",
    );
    expect(() => resolveCopula({ id: "frank", options: { tau: 0.2 } })).toThrow("as theta");
    expect(() => resolveMultivariateCopula({ id: "vine", options: { structure: "c" } })).toThrow(
      "pairs must be",
    );
  });
});
