// The Family of P(Y ≤ y) = F(h(y)), for any parameters in which h's coefficients are linear.
import { addScaled, dot, matrix, multiplyVector } from "@partialpool/linalg";
import { Dual, interpolate } from "@partialpool/numerics";
import { buildFamily } from "../build-family.js";
import { rowArrays } from "../derivatives.js";
import { COUNTS, REAL_LINE, type Support } from "../distribution.js";
import { checkSupport } from "../families/responses.js";
import type { Descriptor, Family, RowArrays, RowLikelihood } from "../family.js";
import { identityLink, logLink } from "../links.js";
import { dualLogSubtractExp } from "../margin.js";
import { dualLogDensity, dualLogTail, type ProbabilityLink } from "../probability-links.js";
import { ContinuousLaw, Curve } from "./continuous-law.js";
import { DiscreteLaw, Steps } from "./discrete-law.js";
import { EndsLikelihood } from "./ends.js";
import { basisAt, edgeAt, type Scale, sizeOf } from "./scale.js";

export interface ScaleParameter {
  readonly name: string;
  /** Set for a log link. Otherwise it is its own predictor. */
  readonly positive?: true;
  /** What one unit of it adds to each of h's coefficients. Without them, it is taken from h(0) alone. */
  readonly adds?: Float64Array;
}

export interface ScaleModel extends Descriptor {
  readonly scale: Scale;
  readonly link: ProbabilityLink;
  /** The first is the shift. */
  readonly parameters: readonly ScaleParameter[];
  /** Rough parameters for outcomes without covariates. */
  start(y: Float64Array): readonly number[];
}

/** What one unit of each parameter adds to h, or to h′, at each point. */
function columnsAt({ scale, parameters }: ScaleModel, y: Float64Array, derivative = 0): RowArrays {
  const basis = y.length > 0 ? basisAt(scale, y, derivative) : matrix(0, sizeOf(scale));
  return parameters.map(({ adds }) =>
    adds ? multiplyVector(basis, adds) : y.map((value) => (value === 0 ? -1 : 0)),
  );
}

function likelihoodOf(model: ScaleModel, y: Float64Array): RowLikelihood {
  const { scale, link, parameters } = model;
  const [rows, exact] = [y.length, scale.kind === "continuous"];
  const points = [y, exact ? y : y.map((value) => value - 1)];
  const [upper, lower] = points.map((own, end) => columnsAt(model, own, exact ? end : 0));
  const edges = points.map((own) => own.map((value) => edgeAt(scale, value)));
  const kernel = new EndsLikelihood(link, new Uint8Array(rows).fill(Number(exact)));
  const [ends, values] = [rowArrays(2, rows), rowArrays(parameters.length, rows)];
  const ones = new Float64Array(rows).fill(1);
  const endsAt = (eta: RowArrays): RowArrays => {
    const [u, l] = ends;
    u.set(edges[0]);
    l.set(edges[1]);
    parameters.forEach(({ positive }, k) => {
      const [own, value, inUpper, inLower] = [eta[k], values[k], upper[k], lower[k]];
      for (let i = 0; i < rows; i++) {
        // A parameter is most often the same in every row.
        if (!positive) value[i] = own[i];
        else value[i] = i > 0 && own[i] === own[i - 1] ? value[i - 1] : Math.exp(own[i]);
        u[i] += value[i] * inUpper[i];
        l[i] += value[i] * inLower[i];
      }
    });
    return ends;
  };
  return {
    rows,
    total: (eta) => dot(kernel.pointwise(endsAt(eta)), ones),
    pointwise: (eta, out) => out.set(kernel.pointwise(endsAt(eta))),
    derivatives(eta, first, second) {
      const curvatures = second && kernel.curvatures(endsAt(eta));
      if (!curvatures) kernel.pointwise(endsAt(eta));
      const [a, b] = kernel.slopes;
      const rates = parameters.map(({ positive }, k) => (positive ? values[k] : ones));
      for (let k = 0, pair = 0; k < parameters.length; k++) {
        const [uk, lk, rk, slope] = [upper[k], lower[k], rates[k], first[k]];
        for (let i = 0; i < rows; i++) slope[i] = rk[i] * (a[i] * uk[i] + b[i] * lk[i]);
        if (!curvatures) continue;
        const [aa, ab, bb] = curvatures;
        for (let m = 0; m <= k; m++) {
          const [um, lm, rm, out] = [upper[m], lower[m], rates[m], second[pair++]];
          for (let i = 0; i < rows; i++) {
            const mixed = uk[i] * lm[i] + lk[i] * um[i];
            out[i] =
              rk[i] * rm[i] * (aa[i] * uk[i] * um[i] + ab[i] * mixed + bb[i] * lk[i] * lm[i]);
          }
        }
        if (parameters[k].positive) addScaled(second[pair - 1], 1, slope);
      }
    },
  };
}

function lawMaker({ scale, link, parameters }: ScaleModel): Family["distribution"] {
  const basis = scale.kind === "continuous" ? new Curve(scale) : new Steps(scale);
  return (values) => {
    const coefficients = new Float64Array(sizeOf(scale));
    let zero = 0;
    parameters.forEach(({ name, adds }, k) => {
      if (!Number.isFinite(values[k]))
        throw new RangeError(`${name} must be finite, got ${values[k]}.`);
      if (adds) addScaled(coefficients, values[k], adds);
      else zero += values[k];
    });
    const law =
      basis instanceof Steps
        ? new DiscreteLaw(basis, coefficients, link, zero)
        : new ContinuousLaw(basis, coefficients, link);
    if (law.crosses) throw new RangeError("Its cdf crosses itself.");
    return law;
  };
}

const FEW_ROWS = 64;
const MEAN_TOLERANCE = 1e-9;

/** A mean is an integral. Where rows differ in their shift alone, a few of them give all the others. */
function interpolatedMeans(
  exact: Family["mean"],
  logged: boolean,
  [shift, ...others]: RowArrays,
  out: Float64Array,
): boolean {
  if (out.length <= FEW_ROWS || !others.every((own) => own.every((value) => value === own[0])))
    return false;
  const [one, rest] = [new Float64Array(1), others.map((own) => own.subarray(0, 1))];
  const at = interpolate(
    (value) => {
      exact([Float64Array.of(value), ...rest], one);
      return logged ? Math.log(one[0]) : one[0];
    },
    shift.reduce((a, b) => Math.min(a, b)),
    shift.reduce((a, b) => Math.max(a, b)),
    MEAN_TOLERANCE,
  );
  for (let i = 0; at && i < out.length; i++)
    out[i] = logged ? Math.exp(at(shift[i])) : at(shift[i]);
  return at !== undefined;
}

function supportOf(scale: Scale): Support {
  if (scale.kind === "ordinal") return { ...COUNTS, upper: scale.levels.length - 1 };
  return scale.kind === "count" ? COUNTS : REAL_LINE;
}

export function scaleFamily(model: ScaleModel): Family {
  const { id, options, scale, link, parameters, start } = model;
  const support = supportOf(scale);
  const combine = (y: number, values: readonly Dual[], derivative = 0): Dual =>
    columnsAt(model, Float64Array.of(y), derivative).reduce(
      (total, [weight], k) => (weight === 0 ? total : total.add(values[k].mul(weight))),
      Dual.constant(0),
    );
  const h = (y: number, values: readonly Dual[]): Dual =>
    edgeAt(scale, y) === 0 ? combine(y, values) : Dual.constant(edgeAt(scale, y));
  const logMass = (y: number, values: readonly Dual[]): Dual => {
    const [from, to] = [h(y - 1, values), h(y, values)];
    return from.value < 0
      ? dualLogSubtractExp(dualLogTail(link, to, "lower"), dualLogTail(link, from, "lower"))
      : dualLogSubtractExp(dualLogTail(link, from, "upper"), dualLogTail(link, to, "upper"));
  };
  const family = buildFamily({
    id,
    options,
    parameters: parameters.map(({ name, positive }) => ({
      name,
      link: positive ? logLink : identityLink,
    })),
    support,
    logDensity: (y, values) =>
      support.discrete
        ? logMass(y, values)
        : dualLogDensity(link, h(y, values)).add(combine(y, values, 1).log()),
    logTail: (y, tail, values) => dualLogTail(link, h(y, values), tail),
    distribution: lawMaker(model),
    start,
    spread: () => 1,
    check: (response) =>
      checkSupport(
        scale.kind === "ordinal" ? { columns: response.columns } : response,
        id,
        support,
        2,
      ),
  });
  return {
    ...family,
    likelihood: ({ columns: [y] }) => likelihoodOf(model, y),
    mean(eta, out) {
      if (!interpolatedMeans(family.mean, support.discrete, eta, out)) family.mean(eta, out);
    },
  };
}
