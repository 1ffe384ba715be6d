import { Random } from "@partialpool/distributions";
import { identity } from "@partialpool/linalg";
import {
  elicitSpikeSlab,
  type R2D2M2Prior,
  r2d2m2Implications,
  type SpikeSlabOptions,
  spikeSlabMarginal,
} from "@partialpool/regression";
import { checkWhole, parseAnyPrior } from "@partialpool/regression/internal";
import { InputError, writeCsv } from "@partialpool/tables";
import { checkOutputs } from "../files.js";
import { splitList } from "../flags.js";
import { print } from "../output.js";
import { writeOutput } from "../outputs.js";
import type { Paragraph } from "../paragraphs.js";
import type { PriorFlags } from "../program/prior.js";
import { recordsTable } from "../records.js";

interface Described {
  readonly figures: Record<string, number>;
  density(b: number): number;
  draw(random: Random): Record<string, number>;
}

function describeSpikeSlab(options: SpikeSlabOptions): Described {
  const { a = 5, a0 = 1, b0 = 1, omega = a0 / (a0 + b0), c, alpha } = options;
  const elicited = elicitSpikeSlab(identity(1), identity(1), { a, c, alpha });
  const { b = elicited.b, r = elicited.r } = options;
  const marginal = spikeSlabMarginal({ a, b, r, omega });
  return {
    figures: { a, b, r, omega },
    density: (value) => marginal.density([value]),
    draw: (random) => ({ coefficient: marginal.draw(random, 1)[0] }),
  };
}

function describeR2D2M2(prior: R2D2M2Prior, { terms, size }: PriorFlags): Described {
  if (terms === undefined)
    throw new InputError(
      "The r2d2m2 prior depends on how many terms share the variance. Add --terms.",
    );
  if (size !== undefined && !(size > 0))
    throw new InputError(`--size must be above 0; got ${size}.`);
  const implied = r2d2m2Implications(prior, terms);
  return {
    figures: { ...prior.options, terms, ...(size && { meanKappa: 1 - implied.meanKept(size) }) },
    density: implied.coefficientDensity,
    draw(random) {
      const { R2, shares } = implied.draw(random);
      const lambda = (shares[0] * R2) / Math.max(1 - R2, Number.EPSILON);
      return {
        R2,
        share: shares[0],
        coefficient: Math.sqrt(lambda) * random.normal(),
        ...(size && { kappa: 1 / (1 + size * lambda) }),
      };
    },
  };
}

export function runPrior(text: string, flags: PriorFlags): void {
  const { out, draws = 4000, seed } = flags;
  checkOutputs([out], []);
  checkWhole("draws", draws, 1);
  const { prior } = parseAnyPrior(text.includes("~") ? text : `b ~ ${text}`);
  if (prior.support !== "terms")
    throw new InputError(
      `This command describes spike_slab() and r2d2m2(). To see what ${prior.id}() implies, use fit --engine mcmc --prior-only.`,
    );
  const { figures, density, draw } =
    prior.id === "r2d2m2" ? describeR2D2M2(prior, flags) : describeSpikeSlab(prior.options);
  const densities = splitList(flags.at ?? "").map((value) => {
    if (Number.isFinite(Number(value)))
      return { coefficient: Number(value), density: density(Number(value)) };
    throw new InputError(`--at takes numbers, as in '0.1,1', and "${value}" is none.`);
  });
  const random = new Random(seed, "prior");
  if (out) writeOutput(out, [writeCsv(Array.from({ length: draws }, () => draw(random)))]);
  const paragraphs = (): Paragraph[] =>
    [[{ prior: prior.id, ...figures }], densities]
      .filter((rows) => rows.length > 0)
      .map((rows) => recordsTable(rows));
  const json = { warnings: [], prior: prior.id, ...figures, densities };
  print(flags, json, paragraphs, []);
}
