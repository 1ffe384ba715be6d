import { Random } from "@partialpool/distributions";
import { TROUBLES } from "./data.js";
import { ADDITIONS, ENGINES, FAMILIES, PRIORS, SUITED, TERMS } from "./menu.js";
import type { Trial } from "./trial.js";

const COMMON = ["gaussian", "binomial", "poisson"];

export function randomTrial(seed: number): Trial {
  const random = new Random(seed);
  const chance = (probability: number): boolean => random.uniform() < probability;
  const any = <Item>(items: readonly Item[]): Item =>
    items[Math.floor(items.length * random.uniform())];
  const engine = any([...Object.keys(ENGINES), "reml", "reml", "reml", "ml", "ml", "mcmc"]);
  // A special engine mostly gets its own families, since it refuses the rest at once.
  const usual = chance(engine in SUITED ? 0.95 : 0.2);
  const grouped = /quadrature|ql|single-site/.test(engine) && chance(0.9);
  const first = any(grouped ? TERMS.filter((term) => term.includes("|")) : TERMS);
  const takesPriors = ["mcmc", "vb", "moments"].includes(engine);
  return {
    seed,
    rows: any([3, 12, 40, 40, 40, 60]),
    family: any(usual ? (SUITED[engine] ?? COMMON) : Object.keys(FAMILIES)),
    engine,
    terms: chance(0.5)
      ? `${any(["x", "f", "x + z", ...(first.includes("|") ? [] : TERMS)])} + ${first}`
      : first,
    ...(chance(0.15) && { further: any(["x", "f", "(1 | g)", "s(x, k = 4)"]) }),
    ...(chance(0.15) && { addition: any(ADDITIONS) }),
    ...(chance(takesPriors ? 0.3 : 0.01) && { prior: any(PRIORS) }),
    troubles: Array.from({ length: any([1, 1, 1, 2]) }, () => any(Object.keys(TROUBLES))),
  };
}
