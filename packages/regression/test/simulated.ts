// A multilevel model of any family, with a slope in every parameter.
import { Random } from "@partialpool/distributions";
import { familyFrom } from "@partialpool/distributions/catalogue";
import { variance } from "@partialpool/numerics";

const [GROUPS, SLOPE, GROUP_SD] = [15, 0.3, 0.4];

/** A true intercept at which this parameter leaves a clear mark on the outcome. */
function interceptOf({ id, parameters }, k) {
  const { name, link } = parameters[k];
  if (k === 0)
    return link.name === "logit" || /cumulative|categorical|transformation/.test(id) ? 0.2 : 1.5;
  if (link.name === "logit") return -1;
  if (name !== "sigma") return id === "student-t" ? 1 : 0.1;
  if (/weibull|fisk|dagum|singh|tweedie/.test(id)) return 1;
  return /inverse-gaussian|binomial/.test(id) ? -1.5 : -0.8;
}

export function simulate(family, rows = 300) {
  const random = new Random(1, family.id);
  const drawn = random.normals(new Float64Array(GROUPS));
  const effects = drawn.map((effect) => effect / Math.sqrt(variance(drawn)));
  const trials = family.trials && family.id !== "bernoulli" ? 12 : undefined;
  const data = Array.from({ length: rows }, (_, i) => {
    const [x, g] = [2 * random.uniform() - 1, i % GROUPS];
    const values = family.parameters.map(({ link }, k) =>
      link.inverse(interceptOf(family, k) + SLOPE * x + (k === 0 ? GROUP_SD * effects[g] : 0)),
    );
    const [y, second = (trials ?? 0) - y] = family.jointDistribution?.(values).draw(random) ?? [
      family.distribution(values, trials).draw(random),
    ];
    return { x, g, y, second };
  });
  const outcome = trials || family.jointDistribution ? "cbind(y, second)" : "y";
  const further = family.parameters.slice(1).map(({ name }) => `${name} ~ x`);
  return { data, formula: [`${outcome} ~ x + (1 | g)`, ...further], family };
}

export function sizedFamily(id) {
  if (id.endsWith("transformation"))
    return familyFrom({ id, options: { knots: [0, 2, 5], degree: 1 } });
  return familyFrom({ id, options: /^(cumulative|categorical)/.test(id) ? { categories: 3 } : {} });
}

/** The true value of each parameter, by name. */
export function truthsOf(family) {
  const slopes = family.parameters.flatMap(({ name }, k) => [
    [k === 0 ? "(Intercept)" : `${name}_(Intercept)`, interceptOf(family, k)],
    [k === 0 ? "x" : `${name}_x`, SLOPE],
  ]);
  return [...slopes, ["sd(Intercept|g)", GROUP_SD]];
}
