// Copulas by name, for command lines, saved models and workers. It is an entry of its own because
// it pulls every family into a bundle.
import type { Descriptor, Family } from "@partialpool/distributions";
import { familyFrom } from "@partialpool/distributions/catalogue";
import type { Copula } from "./copula.js";
import {
  clayton0And90,
  clayton180And270,
  gumbel0And90,
  gumbel180And270,
} from "./families/double.js";
import {
  clayton,
  clayton90,
  clayton180,
  clayton270,
  gumbel,
  gumbel90,
  gumbel180,
  gumbel270,
  joe,
  joe90,
  joe180,
  joe270,
} from "./families/rotated.js";
import {
  amh,
  fgm,
  frank,
  gaussianCopula,
  independence,
  plackett,
  studentTCopula,
} from "./families/symmetric.js";
import type { CopulaFamily } from "./family.js";
import { compose } from "./joint/family.js";
import { mixtureErrors } from "./joint/mixture-errors.js";
import { multivariateArchimedean } from "./multivariate/archimedean.js";
import { multivariateGaussian } from "./multivariate/gaussian.js";
import type { MultivariateCopula } from "./multivariate/multivariate-copula.js";
import { vine } from "./multivariate/vine.js";
import type { VineStructure } from "./multivariate/vine-trees.js";

type Options = Descriptor["options"];
type Makers = Readonly<Record<string, (options: Options) => CopulaFamily>>;

const SINGLE: Makers = {
  independence,
  gaussian: gaussianCopula,
  t: studentTCopula,
  frank,
  fgm,
  amh,
  plackett,
  clayton,
  clayton90,
  clayton180,
  clayton270,
  gumbel,
  gumbel90,
  gumbel180,
  gumbel270,
  joe,
  joe90,
  joe180,
  joe270,
};

const DOUBLE: Makers = {
  "clayton-0-90": clayton0And90,
  "clayton-180-270": clayton180And270,
  "gumbel-0-90": gumbel0And90,
  "gumbel-180-270": gumbel180And270,
};

/** The id of every bivariate family. */
export function copulaNames(): string[] {
  return Object.keys({ ...SINGLE, ...DOUBLE });
}

/** The candidates for a selection: every family but the double ones, which repeat rotations. */
export function standardFamilies(): CopulaFamily[] {
  return Object.values(SINGLE).map((make) => make({}));
}

/** The family with this id, or with this `{ id, options }`. */
export function resolveCopulaFamily(descriptor: string | Descriptor): CopulaFamily {
  const { id, options = {} }: Partial<Descriptor> =
    typeof descriptor === "string" ? { id: descriptor } : descriptor;
  const make = Object.entries({ ...SINGLE, ...DOUBLE }).find(([name]) => name === id)?.[1];
  if (!make)
    throw new RangeError(`There is no copula "${id}". Choose from ${copulaNames().join(", ")}.`);
  const family = make(options);
  const known: Options = { ...family.options, parameter: family.parameter.name };
  const unknown = Object.keys(options).find((key) => options[key] !== known[key]);
  if (unknown !== undefined) {
    throw new RangeError(
      `The ${id} copula does not take the option ${unknown}: ${JSON.stringify(options[unknown])}.`,
    );
  }
  return family;
}

/** The bivariate copula that wrote this `{ id, options }`. */
export function resolveCopula({ id, options }: Descriptor): Copula {
  const { theta, tau, ...rest } = options ?? {};
  const family = resolveCopulaFamily({ id, options: rest });
  const { name } = family.parameter;
  const [value, other] = name === "tau" ? [tau, theta] : [theta, tau];
  if (typeof value !== "number" || other !== undefined)
    throw new RangeError(`The options of the ${id} copula must give its parameter as ${name}.`);
  return family.at(value);
}

function arrayOption<Item>(name: string, value: unknown): Item[] {
  if (Array.isArray(value)) return value;
  throw new RangeError(`${name} must be an array, got ${JSON.stringify(value)}.`);
}

function nestedOption<Item>(name: string, value: unknown): Item[][] {
  return arrayOption(name, value).map((row, i) => arrayOption<Item>(`${name}[${i}]`, row));
}

/** The multivariate copula or vine that wrote this `{ id, options }`. */
export function resolveMultivariateCopula({ id, options }: Descriptor): MultivariateCopula {
  const { correlation, pair, dimension, structure, order, pairs }: Record<string, unknown> =
    options ?? {};
  if (id === "multivariate-gaussian")
    return multivariateGaussian(nestedOption<number>("correlation", correlation));
  if (id === "multivariate-archimedean") {
    if (!pair) throw new RangeError("pair must be the { id, options } of a bivariate copula.");
    return multivariateArchimedean(resolveCopula(pair as Descriptor), dimension as number);
  }
  if (id === "vine") {
    return vine({
      structure: structure as VineStructure,
      order: order === undefined ? undefined : arrayOption<number>("order", order),
      pairs: nestedOption<Descriptor>("pairs", pairs).map((tree) => tree.map(resolveCopula)),
    });
  }
  throw new RangeError(
    `There is no multivariate copula "${id}". ` +
      "Choose from multivariate-gaussian, multivariate-archimedean, vine.",
  );
}

/**
 * Rebuilds any built-in family of a regression, joint ones included, from its `id` and `options`.
 * `own` rebuilds families of your own, also as margins, and leaves the rest `undefined`.
 */
export function resolveFamily(
  descriptor: Descriptor,
  own?: (descriptor: Descriptor) => Family | undefined,
): Family {
  const { id, options } = descriptor;
  const found = own?.(descriptor);
  if (found) return found;
  if (id === "mixture-errors") return mixtureErrors(options);
  if (id !== "joint" && id !== "sample-selection") return familyFrom(descriptor);
  const margins = arrayOption<Descriptor>("margins", options.margins);
  return compose(
    id,
    {
      margins: margins.map((margin) => resolveFamily(margin, own)),
      copula: resolveCopulaFamily((options.copula ?? "gaussian") as string | Descriptor),
    },
    options.responses === undefined ? undefined : arrayOption("responses", options.responses),
  );
}
