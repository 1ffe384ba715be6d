// Effect selection in a location-scale model (Klein et al. 2021), on simulated data with two of the
// paper's functions: the mean has a line and a wave, the scale a bend, and x4 is noise.
import { Random } from "@partialpool/distributions";
import { dic, selectedEffects } from "@partialpool/inference";
import { fit, mcmc } from "@partialpool/regression";

const random = new Random(1);
const data = Array.from({ length: 600 }, () => {
  const [x1, x2, x3, x4] = [1, 2, 3, 4].map(() => 4 * random.uniform() - 2);
  const y =
    x1 - x2 + Math.PI * Math.sin(Math.PI * x2) + Math.exp(0.3 * x3 * x3 - 0.5) * random.normal();
  return { x1, x2, x3, x4, y };
});
const smooths = (...names: string[]): string =>
  names.map((name) => `s(${name}, bs = "ps", k = 14)`).join(" + ");

const model = await fit({
  data,
  formula: [`y ~ ${smooths("x1", "x2", "x4")}`, `sigma ~ ${smooths("x3", "x4")}`],
  priors: ["terms ~ spike_slab()", "sigma_terms ~ spike_slab()"],
  engine: mcmc({ chains: 2, draws: 400 }),
});
for (const { effect, inclusion, selected } of selectedEffects(model))
  console.log(`${effect.padEnd(24)}${inclusion.toFixed(2)}${selected ? "  selected" : ""}`);
console.log(`DIC ${dic(model).dic.toFixed(1)}`);
for (const warning of model.warnings) console.log(`warning: ${warning}`);
