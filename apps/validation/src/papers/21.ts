// Kurada (2011): repeated ordinal outcomes by copula likelihood and by GEE, and the bounds of a correlation.
import {
  correlationBounds,
  type OrdinalFit,
  ordinalCopula,
  ordinalGee,
} from "@partialpool/joint-models";
import type { Check } from "../check.js";
import { compare, type Expected, readData } from "../reference.js";

type Values = [string, number][];

/** The thesis adds x′β to the thresholds where we subtract it, so its slopes have the other sign. */
function valuesOf(prefix: string, fit: OrdinalFit): Values {
  const values = fit.parameters.flatMap(({ name, estimate, sd }, k): Values => {
    const threshold = k < fit.levels.length - 1;
    const key = threshold ? `alpha${k + 1}` : name;
    return [
      [key, threshold || name === "rho" ? estimate : -estimate],
      [`se.${key}`, sd],
    ];
  });
  const block = (fit.working?.[0]?.correlation ?? []).flatMap((row, a) =>
    row.map((value, b): Values[0] => [`lambda${a + 1}${b + 1}`, value]),
  );
  return [...values, ...block, ["loglik", Number(fit.logLik)] as const].map(([key, value]) => [
    `${prefix}.${key}`,
    value,
  ]);
}

const MARGINS: Readonly<Record<string, number[]>> = {
  a: [0.1, 0.1, 0.8],
  b: [0.1, 0.4, 0.5],
  c: [0.1, 0.7, 0.2],
  d: [0.4, 0.4, 0.2],
};

function bounds(): Values {
  const named = ["aa", "ad", "bb", "bc", "aaa", "abc", "bbb", "ddd"].map(
    (name) => [name, [...name].map((letter) => MARGINS[letter])] as const,
  );
  const examples = {
    ex2: [
      [0.2, 0.3, 0.4, 0.1],
      [0.4, 0.1, 0.2, 0.3],
    ],
    ex3: [
      [0.2, 0.3, 0.5],
      [0.4, 0.1, 0.5],
      [0.3, 0.1, 0.6],
    ],
  };
  return [...named, ...Object.entries(examples)].flatMap(([name, margins]): Values => {
    const { feasible, positiveDefinite } = correlationBounds(margins);
    return [
      [`${name}.lower`, feasible.lower],
      [`${name}.upper`, feasible.upper],
      [`${name}.pd_lower`, positiveDefinite.lower],
      [`${name}.pd_${margins.length === 2 ? "limit" : "upper"}`, positiveDefinite.upper],
    ];
  });
}

export function validate(shared: string): Check[] {
  const links = ["probit", "logit"] as const;
  const insomnia = {
    data: readData(shared, "insomnia"),
    formula: "y ~ treat * occasion",
    cluster: "id",
  };
  const respiratory = {
    data: readData(shared, "respdis"),
    formula: "y ~ visit + active",
    cluster: "id",
    time: "visit",
  };
  const twoVisits = links.flatMap((link) => valuesOf(link, ordinalCopula({ ...insomnia, link })));
  const fourVisits = links.flatMap((link) => [
    ...valuesOf(`${link}_ar1`, ordinalCopula({ ...respiratory, link, correlation: "ar1" })),
    ...valuesOf(`${link}_cs`, ordinalCopula({ ...respiratory, link })),
  ]);
  const gee = [
    ...valuesOf("ind", ordinalGee({ ...respiratory, correlation: "independence" })),
    ...valuesOf("cs", ordinalGee(respiratory)),
  ];
  const ofLikelihood = (key: string, expected: Expected): number =>
    key.includes(".se.") ? 0.01 * expected[key] : 1e-3;
  return [
    ...compare(shared, "21-insomnia-ml", new Map(twoVisits), ofLikelihood),
    ...compare(shared, "21-respdis-ml", new Map(fourVisits), ofLikelihood),
    ...compare(shared, "21-respdis-gee", new Map(gee), (key) =>
      key.startsWith("ind") ? 1e-4 : 2e-3,
    ),
    ...compare(shared, "21-correlation-bounds", new Map(bounds()), () => 1e-6),
  ];
}
