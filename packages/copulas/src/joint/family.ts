// The composition margin × margin × copula → Family (Klein et al. 2018; Marra et al. 2023).
import {
  bernoulli,
  binomial,
  type Descriptor,
  type Family,
  gaussian,
  type Joint,
  type JointMargin,
  type Json,
  type Response,
  type ResponseProblem,
} from "@partialpool/distributions";
import { gaussianCopula } from "../families/symmetric.js";
import type { CopulaFamily } from "../family.js";
import { type Dependence, noDependence, pairDependence } from "./dependence.js";
import { gaussianDependence, triangularDependence } from "./gaussian-dependence.js";
import { JointLaw } from "./law.js";
import { jointLikelihood } from "./likelihood.js";
import { categoriesOf, pooledLikelihood } from "./pooling.js";
import { reviewDependence } from "./review.js";
import { copulaStart } from "./start.js";

export interface JointOptions {
  /** A family for each response, in the order of their formulas. */
  readonly margins: readonly Family[];
  /** Default `gaussianCopula()`. More than two responses take that or `independence()`. */
  readonly copula?: CopulaFamily;
}

export type JointKind = "joint" | "sample-selection";

function dependenceOf(copula: CopulaFamily, names: readonly string[]): Dependence {
  if (copula.id === "independence") return noDependence(names.length);
  if (names.length === 2) return pairDependence(copula);
  if (copula.id === "gaussian" && copula.parameter.name === "theta")
    return gaussianDependence(names);
  throw new RangeError(
    `The ${copula.id} copula with the parameter ${copula.parameter.name} joins two responses, but there are ${names.length}. Use the plain gaussian copula.`,
  );
}

function checkMargins(kind: JointKind, margins: readonly Family[]): void {
  if (margins.length < 2)
    throw new RangeError(`A joint family needs at least two margins, got ${margins.length}.`);
  const odd = margins.find(({ margin }) => !margin);
  if (odd) {
    throw new RangeError(
      `The ${odd.id} family has no cdf, so a copula cannot join it to another. For ordered categories use cumulative.`,
    );
  }
  const isBinary = ["binomial", "bernoulli"].includes(margins[0].id);
  if (kind === "sample-selection" && (margins.length > 2 || !isBinary))
    throw new RangeError("Sample selection takes two margins, of which the first is binomial.");
}

/** The rows in which a response was seen. */
function seenRows({ columns: [y] }: Response): number[] {
  return [...y.keys()].filter((i) => !Number.isNaN(y[i]));
}

function seen(part: Response): Response {
  const [y] = part.columns;
  return {
    ...part,
    columns: part.columns.map((values) => values.filter((_, i) => !Number.isNaN(y[i]))),
  };
}

/** A binomial margin of one column is a Bernoulli one, whose rows can be pooled. */
function sizedTo(family: Family, part: Response): Family {
  if (family.id === "binomial" && part.columns.length === 1) return bernoulli(family.options);
  return family.forResponse?.(part) ?? family;
}

function checkParts(
  margins: readonly JointMargin[],
  parts: readonly Response[],
): ResponseProblem | undefined {
  for (const [part, { family }] of margins.entries()) {
    const problem = family.check(seen(parts[part]));
    if (problem?.row !== undefined)
      return { ...problem, part, row: seenRows(parts[part])[problem.row] };
    if (problem) return { ...problem, part };
  }
  return undefined;
}

const describe = ({ id, options }: Descriptor): Json => ({ id, options });

/** `names` are those of the responses, which the model supplies through `forResponse`. */
export function compose(
  kind: JointKind,
  { margins: families, copula = gaussianCopula() }: JointOptions,
  names: readonly string[] = families.map((_, j) => `y${j + 1}`),
  given?: Dependence,
): Family {
  checkMargins(kind, families);
  const dependence = given ?? dependenceOf(copula, names);
  let own = 0;
  const margins = families.map((family, j): JointMargin => {
    own += family.parameters.length;
    return { name: names[j], family, first: own - family.parameters.length };
  });
  const sizes = kind === "joint" ? categoriesOf(families) : undefined;
  const hasPair = !given && dependence.parameters.length === 1;
  const partsOf = ({ parts, columns }: Response): readonly Response[] =>
    parts ?? columns.map((column) => ({ columns: [column] }));
  const ofMargin = (j: number, values: ArrayLike<number>): number[] =>
    families[j].parameters.map((_, k) => values[margins[j].first + k]);
  const ofCopula = (values: ArrayLike<number>): number[] => Array.from(values).slice(own);
  const distribution: Joint["distribution"] = (values, trials) =>
    new JointLaw(
      families.map((family, j) => family.distribution(ofMargin(j, values), trials?.[j])),
      dependence,
      ofCopula(values),
    );
  const bind = (parts: readonly Response[]): ReturnType<Family["likelihood"]> =>
    jointLikelihood(margins, dependence, parts);

  return {
    id: kind,
    options: { margins: families.map(describe), copula: describe(copula), responses: names },
    parameters: [
      ...margins.flatMap(({ name, family }) =>
        family.parameters.map(({ name: own, link }) => ({ name: `${name}.${own}`, link })),
      ),
      ...dependence.parameters,
    ],
    joint: {
      margins,
      distribution,
      drawLogits: (values, random) => dependence.drawLogits(random, ofCopula(values)),
      ...(kind === "sample-selection" && { selective: true }),
    },
    associations: dependence.associations.map((association) => ({
      ...association,
      reads: association.reads.map((k) => own + k),
    })),
    forResponse: (response) =>
      compose(
        kind,
        {
          margins: families.map((family, j) => sizedTo(family, seen(partsOf(response)[j]))),
          copula,
        },
        response.parts?.map(({ name }) => name),
      ),
    check: (response) => checkParts(margins, partsOf(response)),
    start: (response) => [
      ...partsOf(response).flatMap((part, j) => families[j].start(seen(part))),
      ...dependence.parameters.map(() =>
        hasPair ? copulaStart(copula, partsOf(response)) : { centre: 0, spread: 1 },
      ),
    ],
    likelihood: (response) => bind(partsOf(response)),
    ...(sizes && {
      pool: (response, cellOfRow, cells) =>
        pooledLikelihood(partsOf(response), sizes, cellOfRow, cells, bind),
    }),
    mean: (eta, out) => families[0].mean(eta.slice(0, margins[1].first), out),
    distribution: (values, trials) => families[0].distribution(ofMargin(0, values), trials),
    jointDistribution: (values) => distribution(values),
    review: (response, eta) =>
      hasPair ? reviewDependence(copula, margins, partsOf(response), eta) : [],
  };
}

/**
 * Several responses, each with its own family, joined by a copula. Its parameters are those of the
 * margins, named as in `weeks.sigma`, and then the copula's. Positive dependence means that large
 * values of one response go with large values of the other, and a success is the larger value.
 */
export function joint(options: JointOptions): Family {
  return compose("joint", options);
}

/**
 * A yes-or-no response, and an outcome that is seen only where that is yes. The defaults, a probit
 * and a normal outcome with the Gaussian copula, are the model of Heckman (1979).
 */
export function sampleSelection({
  margins = [binomial({ link: "probit" }), gaussian()],
  copula,
}: Partial<JointOptions> = {}): Family {
  return compose("sample-selection", { margins, copula });
}

/** Margins that are already sized to their responses, joined as in a multivariate transformation model. */
export function triangularJoint(margins: readonly Family[], names: readonly string[]): Family {
  const { forResponse: _, ...family } = compose(
    "joint",
    { margins },
    names,
    triangularDependence(names),
  );
  return { ...family, id: "transformation-joint" };
}
