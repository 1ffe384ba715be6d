// Busing, Meijer and Van der Leeden (2005). The tolerances are those that each reference file states.
import { type MlaSummary, mla } from "@partialpool/multilevel";
import type { Table } from "@partialpool/tables";
import type { Check } from "../check.js";
import { compare, type Expected, readData } from "../reference.js";

type Figures = [string, number][];

/** Runs statements on these columns, written out as MLA's data file. */
function run(
  table: Table,
  columns: readonly string[],
  data: string,
  statements: string,
): MlaSummary {
  const lines = Array.from({ length: table.rows }, (_, i) =>
    columns.map((name) => table.cell(name, i)).join(" "),
  );
  const input = `/DATA\nfile = data\nvariables = ${columns.length}\n${data}\n${statements}\n/END`;
  return mla(input).run(lines.join("\n")).summary;
}

function estimates(prefix: string, rows: MlaSummary["parameters"]): Figures {
  return rows.flatMap(
    ({ name, estimate, sd }): Figures => [
      [prefix + name, estimate],
      [`${prefix}se.${name}`, sd],
    ],
  );
}

function fitFigures(prefix: string, summary: MlaSummary): Figures {
  return [
    ...estimates(prefix, summary.parameters),
    [`${prefix}deviance`, summary.deviance],
    [`${prefix}icc`, summary.intraclassCorrelation],
  ];
}

const relative = (key: string, expected: Expected): number => 1e-4 * Math.abs(expected[key]);

function validateSesame(shared: string): Check[] {
  const given = readData(shared, "sesame-numbers");
  // The manual's copy differs from the public one in this value.
  const table = given.with("prenumb", given.numbers("prenumb").with(42, 8));
  const models = { anova: "v3 = b1 + e", ancova: "b2 = g2\nv3 = b1 + b2*v2 + e" };
  const figures = Object.entries(models).flatMap(([name, equations]): Figures => {
    const summary = run(
      table,
      ["site", "prenumb", "postnumb"],
      "id2 = 1",
      `/MODEL\nb1 = g1 + u1\n${equations}\n/PRINT\ndescriptives = v3`,
    );
    const described = Object.entries(summary.descriptives?.[0] ?? {});
    return [
      ...described.map(([key, value]): [string, number] => [`descriptives.${key}`, Number(value)]),
      ...estimates(`${name}.ols.`, summary.leastSquares),
      ...fitFigures(`${name}.fiml.`, summary),
    ];
  });
  return compare(shared, "09-sesame-manual", new Map(figures), (key, expected) => {
    if (key.startsWith("descriptives") || key.endsWith("icc"))
      return key.endsWith("icc") ? 5e-5 : 5e-3;
    return /ols|deviance/.test(key) ? 1e-5 : relative(key, expected);
  });
}

const CROSS_LEVEL = "/MODEL\nb1 = g1 + g2*v2 + u1\nb2 = g3 + g4*v2 + u2\nv1 = b1 + b2*v4 + e";

function validateRats(shared: string): Check[] {
  const summary = run(
    readData(shared, "mla-rats-surrogate"),
    ["weight", "mother", "rat", "time"],
    "id2 = 3\ncenter = v4",
    `${CROSS_LEVEL}\n/TECH\nestimation = reml\nminimization = em\nmaxiter = 512`,
  );
  const figures: Figures = [...fitFigures("", summary), ["lme4_criterion", -2 * summary.logLik]];
  for (const { id, posteriorMeans, within } of summary.groups) {
    for (const [name, value] of Object.entries(posteriorMeans))
      figures.push([`posterior_mean.${name}.rat${id}`, value]);
    const renamed = within.map((row) => ({ ...row, name: row.name.replace("SIGMA", "sigma2") }));
    figures.push(...estimates(`within.rat${id}.`, renamed));
  }
  return compare(shared, "09-rats-reml", new Map(figures), (key, expected) => {
    if (key === "icc") return 5e-5;
    return /deviance|criterion/.test(key) ? 1e-4 : relative(key, expected);
  });
}

function validateJackknife(shared: string): Check[] {
  const exam = readData(shared, "london-exam");
  const fitWith = (statements: string): MlaSummary =>
    run(
      exam,
      ["normexam", "schavg", "school", "standLRT"],
      "id2 = 3",
      `${CROSS_LEVEL}\n${statements}`,
    );
  const summary = fitWith("/SIMULATION\nkind = jackknife\nresample = 2");
  const figures = [
    ...fitFigures("fiml.", summary),
    ...fitFigures("reml.", fitWith("/TECHNICAL\nestimation = reml")),
  ];
  for (const row of summary.simulation?.parameters ?? [])
    if ("sd" in row)
      figures.push([`jackknife.${row.name}`, row.corrected], [`jackknife.se.${row.name}`, row.sd]);
  // The file rounds the deviance to three decimals.
  const actual = new Map(figures).set("fiml.deviance", Number(summary.deviance.toFixed(3)));
  return compare(shared, "09-exam-jackknife", actual, (key, expected) => {
    if (!key.startsWith("jackknife"))
      return key.endsWith("deviance") ? 1e-4 : relative(key, expected);
    return key.includes(".se.") ? 0.005 * expected[key] : 0.01 * expected[key.replace(".", ".se.")];
  });
}

const SCHEMES = {
  parametric: "method = parametric",
  cases_level2: "method = cases\nresample = 2",
  shrunken: "method = residuals\ntype = shrunken",
  raw: "method = residuals\ntype = raw",
};

function validateBootstrap(shared: string): Check[] {
  const sleep = readData(shared, "sleep-deprivation");
  const figures: Figures = [];
  for (const [scheme, method] of Object.entries(SCHEMES)) {
    const intervals = method.includes("residuals")
      ? { percentile: "percentile" }
      : { percentile: "percentile", bc: "bias-corrected" };
    for (const [short, kind] of Object.entries(intervals)) {
      const simulation = `/SIMULATION\nkind = bootstrap\n${method}\nreplications = 2000\nboundary = keep`;
      const summary = run(
        sleep,
        ["reaction", "days", "subject"],
        "id2 = 3",
        `/MODEL\nb1 = g1 + u1\nb2 = g2 + u2\nv1 = b1 + b2*v2 + e\n${simulation}\n/INTERVAL\nkind = ${kind}`,
      );
      const { singular = Number.NaN, done = 0, parameters = [] } = summary.simulation ?? {};
      figures.push(...fitFigures("fiml.", summary), [`${scheme}.boundary_share`, singular / done]);
      for (const row of parameters) {
        if (!("sd" in row)) continue;
        const { name, estimate, bias, sd, lower, upper } = row;
        figures.push(
          [`${scheme}.mean.${name}`, estimate + bias],
          [`${scheme}.se.${name}`, sd],
          [`${scheme}.${short}.${name}.lower`, lower],
          [`${scheme}.${short}.${name}.upper`, upper],
        );
      }
    }
  }
  return compare(shared, "09-sleep-bootstrap", new Map(figures), (key, expected) => {
    const [scheme, what, name, end] = key.split(".");
    if (scheme === "fiml") return relative(key, expected);
    if (what === "boundary_share") return 0.03;
    const widest = what === "bc" && end === "upper" && name.startsWith("U");
    return (
      ({ mean: 0.1, se: 0.08 }[what] ?? (widest ? 0.5 : 0.3)) * expected[`${scheme}.se.${name}`]
    );
  });
}

export function validate(shared: string): Check[] {
  return [validateSesame, validateRats, validateJackknife, validateBootstrap].flatMap((cases) =>
    cases(shared),
  );
}
