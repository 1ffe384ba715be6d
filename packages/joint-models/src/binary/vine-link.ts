// A vine with the outcome as its last leaf. P(Y = 0 | x) starts at u, and passes through one
// h-function for each covariate, at that covariate's cdf given the earlier ones.
import type { Copula, CopulaFamily, VineStructure } from "@partialpool/copulas";
import { resolveCopula } from "@partialpool/copulas/catalogue";
import { climb, edgeVariables } from "@partialpool/copulas/internal";
import type { Descriptor } from "@partialpool/distributions";
import { Dual, logistic, logit, sum } from "@partialpool/numerics";
import { aicOf, type Bernoulli, byAic, type Candidate, fitFamily } from "./choice.js";
import type { Ranked } from "./ranks.js";

export interface VineLink {
  readonly kind: "vine";
  readonly structure: VineStructure;
  readonly order: readonly number[];
  /** The pair copulas among the covariates, tree by tree. */
  readonly pairs: readonly (readonly Descriptor[])[];
  /** Those of the outcome with each covariate of `order`, given the ones before. */
  readonly edges: readonly Descriptor[];
}

/** The shapes to compare, and the families that each edge may take. */
export interface VinePlan {
  readonly shapes: readonly Pick<VineLink, "structure" | "order">[];
  pair(tree: number, edge: number): readonly CopulaFamily[];
  edge(place: number): readonly CopulaFamily[];
}

/** A function of the kernel on two columns of logits. */
function along(
  { kernel }: CopulaFamily,
  name: "logitH1" | "logitH2" | "logDensity",
  x: Float64Array,
  y: Float64Array,
  parameter: number,
): Float64Array {
  const theta = Dual.constant(parameter);
  return x.map((at, i) => kernel[name](Dual.constant(at), Dual.constant(y[i]), theta).value);
}

function conditionals(
  { structure, order }: Pick<VineLink, "structure" | "order">,
  covariates: readonly Ranked[],
  copulaOf: (tree: number, edge: number, x: Float64Array, y: Float64Array) => Copula,
): Float64Array[] {
  const margins = order.map((k): Float64Array => covariates[k].upper.map((v) => logit(v)));
  return climb(structure, margins, (tree, edge, x, y) => {
    const { family, parameter } = copulaOf(tree, edge, x, y);
    return {
      earlier: () => along(family, "logitH2", x, y, parameter),
      later: () => along(family, "logitH1", x, y, parameter),
    };
  });
}

const risksOf = (logits: Float64Array): Float64Array => logits.map((w) => logistic(-w));

export function vineRisks(
  link: VineLink,
  share: number,
  covariates: readonly Ranked[],
): Float64Array {
  const given = conditionals(link, covariates, (tree, edge) =>
    resolveCopula(link.pairs[tree][edge]),
  );
  return risksOf(
    link.edges
      .map(resolveCopula)
      .reduce(
        (w, { family, parameter }, k) => along(family, "logitH2", w, given[k], parameter),
        given[0].map(() => -logit(share)) as Float64Array,
      ),
  );
}

/** Tree by tree, with the best family on each edge. Shapes compare by the AIC of the whole vine. */
export function fitVineLink(
  plan: VinePlan,
  { covariates, cells, share, y, logLik }: Bernoulli,
): Candidate<VineLink> {
  const known = new Map<string, Candidate<Copula>>();
  const best = (
    key: unknown[],
    families: readonly CopulaFamily[],
    of: (family: CopulaFamily, parameter: number) => number,
  ): Candidate<Copula> => {
    const name = JSON.stringify(key);
    const found =
      known.get(name) ??
      byAic(families.map((family) => fitFamily(family, (value) => of(family, value), y.length)))[0];
    known.set(name, found);
    return found;
  };
  const fits = plan.shapes.map((shape) => {
    const { structure, order } = shape;
    const pairs = order.slice(1).map((): Candidate<Copula>[] => []);
    conditionals(shape, covariates, (tree, edge, a, b) => {
      const key = [edgeVariables(structure, order, tree, edge), tree > 0 && structure];
      pairs[tree][edge] = best(key, plan.pair(tree, edge), (family, value) =>
        sum(along(family, "logDensity", a, b, value)),
      );
      return pairs[tree][edge].model;
    });
    const given = conditionals(shape, cells, (tree, edge) => pairs[tree][edge].model);
    let w: Float64Array = given[0].map(() => -logit(share));
    const edges = given.map((column, k) => {
      const key = [order.slice(0, k + 1), k > 1 && structure];
      const found = best(key, plan.edge(k), (family, value) =>
        logLik(risksOf(along(family, "logitH2", w, column, value))),
      );
      w = along(found.model.family, "logitH2", w, column, found.model.parameter);
      return found;
    });
    const all = [...pairs.flat(), ...edges];
    const saved = (list: Candidate<Copula>[]): Descriptor[] =>
      list.map(({ model }) => model.toJSON());
    const candidate: Candidate<VineLink> = {
      model: { kind: "vine", ...shape, pairs: pairs.map(saved), edges: saved(edges) },
      label: `vine (${edges.map(({ label }) => label).join(", ")})`,
      logLik: edges[edges.length - 1].logLik,
      parameters: sum(edges.map(({ parameters }) => parameters)),
      converged: all.every(({ converged }) => converged),
      warnings: all.flatMap(({ warnings }) => warnings),
    };
    return { candidate, total: aicOf(candidate) + sum(pairs.flat().map(aicOf)) };
  });
  return fits.reduce((a, b) => (b.total < a.total ? b : a)).candidate;
}
