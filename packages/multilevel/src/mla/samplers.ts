// The new samples of MLA's bootstraps, jackknife and permutations (Busing et al. 2005, section 2.10).
import type { Random } from "@partialpool/distributions";
import {
  type Balance,
  caseSampler,
  indices,
  rowsOfGroups,
  shuffle,
  shuffleGroups,
  shuffleWithin,
  unitSampler,
} from "@partialpool/inference/internal";
import { addScaled, matrix, multiply } from "@partialpool/linalg";
import { mean } from "@partialpool/numerics";
import { InputError } from "@partialpool/tables";
import { pick } from "@partialpool/tables/internal";
import { columnsOfMatrix, fromColumns, power } from "../two-level/matrices.js";
import { addGroupEffects, type Sample, takeCases } from "./design.js";
import type { Simulation } from "./language/parse.js";
import { definedGroups } from "./least-squares.js";
import { type FittedSample, residualsOf, totalOf } from "./residuals.js";

export type Sampler = (replicate: number, random: Random) => Sample;

const fixedPart = (fitted: FittedSample): Float64Array =>
  addScaled(fitted.y.slice(), -1, totalOf(fitted));

function parametric(fitted: FittedSample): Sampler {
  const { design, maximum } = fitted;
  const [fixed, root] = [fixedPart(fitted), power(maximum.covariance, 0.5)];
  const sigma = Math.sqrt(maximum.error);
  return (_, random) => {
    const noise = matrix(design.groups.count, root.rows);
    random.normals(noise.data);
    const y = fixed.map((value) => value + sigma * random.normal());
    return { design, y: addGroupEffects(design, multiply(noise, root), 1, y) };
  };
}

/** Deals a group's cases out in shuffled rounds, which is as balanced as unequal groups allow. */
function dealer(rows: Int32Array): (random: Random) => number {
  const deck = rows.slice();
  let dealt = 0;
  return (random) =>
    (dealt % deck.length === 0 ? shuffle(deck, random) : deck)[dealt++ % deck.length];
}

function fromResiduals(
  fitted: FittedSample,
  { type, linked }: Simulation,
  balance?: Balance,
): Sampler {
  const { design } = fitted;
  const split = residualsOf(fitted, type);
  const donors = definedGroups(split.effects);
  if (donors.length < 2)
    throw new InputError(
      `Too few groups have ${type} residuals, which need more cases than U's. Use type = shrunken.`,
    );
  const centred = (values: Float64Array, among = values): Float64Array => {
    const centre = mean(among);
    return values.map((value) => value - centre);
  };
  const effects = columnsOfMatrix(split.effects).map((u) => centred(u, pick(u, donors)));
  const errors = centred(split.errors);
  const [fixed, groups] = [fixedPart(fitted), rowsOfGroups(design.groups)];
  const drawDonors = unitSampler(Int32Array.from(donors), balance, groups.length);
  const drawErrors = unitSampler(indices(errors.length), linked ? undefined : balance);
  const drawFrom = groups.map((rows) =>
    balance ? dealer(rows) : (random: Random) => rows[random.integer(rows.length)],
  );
  return (replicate, random) => {
    const drawn = drawDonors(replicate, random);
    const sources = linked
      ? design.groups.codes.map((group) => drawFrom[drawn[group]](random))
      : drawErrors(replicate, random);
    const y = addScaled(pick(errors, sources), 1, fixed);
    return {
      design,
      y: addGroupEffects(
        design,
        fromColumns(
          groups.length,
          effects.map((u) => pick(u, drawn)),
        ),
        1,
        y,
      ),
    };
  };
}

export function bootstrapSampler(
  fitted: FittedSample,
  simulation: Simulation,
  balance?: Balance,
): Sampler {
  if (simulation.method === "parametric") return parametric(fitted);
  if (simulation.method === "residuals") return fromResiduals(fitted, simulation, balance);
  const { groups } = fitted.design;
  const units = (["both", "rows", "groups"] as const)[simulation.resample];
  const draw = caseSampler(rowsOfGroups(groups), units, balance);
  return (replicate, random) => {
    const { rows, drawOfRow } = draw(replicate, random);
    return takeCases(fitted, rows, { codes: drawOfRow, count: groups.count });
  };
}

/** Replicate j lacks the cases whose `units` is j. A group that is left empty counts for nothing. */
export function jackknifeSampler(sample: Sample, units: Int32Array): Sampler {
  const { codes, count } = sample.design.groups;
  return (replicate) => {
    const rows = indices(codes.length).filter((i) => units[i] !== replicate);
    return takeCases(sample, rows, { codes: pick(codes, rows), count });
  };
}

/** By the value of `resample`. */
export const HYPOTHESES = [
  "the outcome is unrelated to every predictor and to the groups",
  "within each group, the outcome is unrelated to the level-1 predictors",
  "the groups' outcomes are unrelated to the level-2 predictors",
];

export function permutationSampler({ design, y }: Sample, resample: number): Sampler {
  const groups = resample === 0 ? [indices(y.length)] : rowsOfGroups(design.groups);
  if (resample < 2) return (_, random) => ({ design, y: pick(y, shuffleWithin(groups, random)) });
  if (!design.equations.gammas.some(({ variable }) => variable))
    throw new InputError("The model has no level-2 predictor to permute. Use resample = 0 or 1.");
  return (_, random) => {
    const order = shuffleGroups(groups, random);
    return { design: { ...design, level2: design.level2.map((column) => pick(column, order)) }, y };
  };
}
