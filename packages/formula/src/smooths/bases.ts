// From mgcv's names and settings to the bases of splines-and-penalties.
import {
  type Basis,
  bernstein,
  cyclicCubic,
  cyclicPSpline,
  kriging,
  type MaternSmoothness,
  naturalCubic,
  oSullivan,
  pSpline,
  type Range,
  thinPlate,
} from "@partialpool/splines-and-penalties";
import { listLabels } from "@partialpool/tables/internal";
import { labelOf } from "../syntax/expression.js";
import type { MarginSettings } from "./settings.js";

interface Request extends MarginSettings {
  readonly points: readonly Float64Array[];
  /** That of the first covariate, before any binning. */
  readonly extent: Range;
  /** The wanted `k`, or less if the points cannot carry it. */
  supported(k: number): number;
}

interface Recipe {
  readonly takes: readonly ("m" | "range" | "knots" | "smoothness")[];
  readonly multivariate?: boolean;
  build(request: Request): Basis;
}

const SIZE = 10;
/** mgcv widens the range of its B-splines by this share at each end. */
const PADDING = 0.001;
/** By the first entry of m in mgcv's "gp". */
const SMOOTHNESS: Readonly<Record<number, number>> = { 2: 0.5, 3: 1.5, 4: 2.5, 5: 3.5 };

/** The number of distinct points, counted no further than `limit`. */
function countDistinct(points: readonly Float64Array[], limit: number): number {
  const seen = new Set<number | string>();
  for (let i = 0; i < points[0].length && seen.size < limit; i++)
    seen.add(points.length === 1 ? points[0][i] : points.map((x) => x[i]).join());
  return seen.size;
}

function orders({ m = [] }: Request, most: number): readonly (number | undefined)[] {
  if (m.length > most) throw new RangeError(`m takes at most ${most} number(s) for this basis.`);
  return m;
}

function period({ range }: Request): Range | undefined {
  if (range && range.length !== 2) throw new RangeError("Write range = c(lower, upper).");
  return range && [range[0], range[1]];
}

/** The given range, which must hold the data, or else the data's own. */
function coveringRange(request: Request, padding = 0): Range {
  const [lower, upper] = request.extent;
  const given = period(request);
  if (!given) return [lower - padding * (upper - lower), upper + padding * (upper - lower)];
  if (given[0] <= lower && upper <= given[1]) return given;
  throw new RangeError(`The data run from ${lower} to ${upper}. Widen range to hold them.`);
}

function differenced(request: Request): { size: number; degree: number; order: number } {
  const [smoothness = 2, order = smoothness] = orders(request, 2);
  return { size: request.k ?? Math.max(SIZE, smoothness + 2), degree: smoothness + 1, order };
}

function integrated(request: Request, padding: number, size: (degree: number) => number): Basis {
  const [degree = 3, order = Math.max(0, degree - 1)] = orders(request, 2);
  const { k, knots, points } = request;
  return oSullivan(points[0], {
    degree,
    order,
    range: coveringRange(request, padding),
    ...(knots ? { knots: knots[0], size: k } : { knots: "equal", size: k ?? size(degree) }),
  });
}

function thinPlateOf(request: Request): Basis {
  const { points, knots, k, supported } = request;
  const [order = Math.floor((points.length + 3) / 2)] = orders(request, 1);
  const polynomials = points.reduce((count, _, c) => (count * (order + c)) / (c + 1), 1);
  const size = k ?? polynomials + ([8, 27][points.length - 1] ?? 100);
  if (knots) return thinPlate(points, { order, knots, size: k ?? Math.min(size, knots[0].length) });
  return thinPlate(points, { order, size: supported(size) });
}

function krigingOf(request: Request): Basis {
  const { points, knots, k, range, supported } = request;
  const [model, reach] = orders(request, 2);
  if (model !== undefined && !SMOOTHNESS[model])
    throw new RangeError("m must start with 2 (exponential), or 3, 4 or 5 (Matérn).");
  if (range && range.length !== 1)
    throw new RangeError("The range of kriging is one number: its length scale.");
  return kriging(points, {
    smoothness: (request.smoothness ?? SMOOTHNESS[model ?? 3]) as MaternSmoothness,
    lengthScale: range?.[0] ?? reach,
    knots,
    size: knots ? k : k && supported(k),
  });
}

const RECIPES = new Map<string, Recipe>(
  Object.entries({
    tp: { takes: ["m", "knots"], multivariate: true, build: thinPlateOf },
    gp: { takes: ["m", "range", "knots", "smoothness"], multivariate: true, build: krigingOf },
    cr: {
      takes: ["range", "knots"],
      build: (request) => {
        const { points, knots, k, supported } = request;
        return knots
          ? naturalCubic(points[0], { knots: knots[0], size: k, range: period(request) })
          : naturalCubic(points[0], { size: supported(k ?? SIZE), range: coveringRange(request) });
      },
    },
    cc: {
      takes: ["range", "knots"],
      build: (request) => {
        const { points, knots, k, supported, extent } = request;
        const range = period(request);
        return knots
          ? cyclicCubic(points[0], { knots: knots[0], size: k, range })
          : cyclicCubic(points[0], { size: supported(k ?? SIZE) - 1, range: range ?? extent });
      },
    },
    ps: {
      takes: ["m", "range"],
      build: (request) =>
        pSpline(request.points[0], {
          ...differenced(request),
          range: coveringRange(request, PADDING),
        }),
    },
    cp: {
      takes: ["m", "range"],
      build: (request) =>
        cyclicPSpline(request.points[0], {
          ...differenced(request),
          range: period(request) ?? request.extent,
        }),
    },
    bs: {
      takes: ["m", "range", "knots"],
      build: (request) => integrated(request, PADDING, (degree) => Math.max(SIZE, degree + 1)),
    },
    os: {
      takes: ["m", "range", "knots"],
      // One interior knot for every four distinct values, and at most 40 (Ruppert 2002).
      build: (request) =>
        integrated(
          request,
          0,
          (degree) => Math.floor(countDistinct(request.points, 160) / 4) + degree + 1,
        ),
    },
    bernstein: {
      takes: ["range"],
      build: (request) =>
        bernstein(request.points[0], {
          degree: request.supported(request.k ?? 7) - 1,
          range: coveringRange(request),
        }),
    },
  } satisfies Record<string, Recipe>),
);

/** Throws unless the settings name a basis of numbers and suit it. */
export function checkBasis(settings: MarginSettings): Recipe {
  const { bs, covariates, knots } = settings;
  const names = covariates.map(labelOf);
  if (bs === "re") {
    const slope = names.length > 1 ? `0 + ${names[0]}` : "1";
    throw new RangeError(`Write a random effect as a group term: (${slope} | ${names.at(-1)}).`);
  }
  const recipe = RECIPES.get(bs);
  if (!recipe) {
    const known = listLabels([...RECIPES.keys(), "mrf"], 20);
    throw new RangeError(`There is no basis "${bs}". Choose from ${known}.`);
  }
  if (covariates.length > 1 && !recipe.multivariate)
    throw new RangeError(`The basis "${bs}" takes one covariate. For several, use te().`);
  for (const name of ["m", "range", "knots", "smoothness"] as const) {
    if (settings[name] !== undefined && !recipe.takes.includes(name))
      throw new RangeError(`The basis "${bs}" has no use for ${name}. Remove it.`);
  }
  if (knots && knots.length !== covariates.length)
    throw new RangeError("knots needs a list for each covariate, as in cbind(c(1, 2), c(3, 4)).");
  return recipe;
}

export function numericBasis(
  settings: MarginSettings,
  points: readonly Float64Array[],
  extent: Range,
  warn: (message: string) => void,
): Basis {
  const subject = settings.covariates.map(labelOf).join(", ");
  const few = countDistinct(points, 3);
  if (few < 3) {
    throw new RangeError(
      `${subject} has ${few} distinct value(s), and a smooth needs at least 3. Use a linear term or a factor.`,
    );
  }
  const supported = (k: number): number => {
    const distinct = countDistinct(points, k);
    if (distinct < k)
      warn(`${subject} has only ${distinct} distinct values, so k was lowered from ${k} to that.`);
    return distinct;
  };
  return checkBasis(settings).build({ ...settings, points, extent, supported });
}
