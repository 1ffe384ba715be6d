import { mrf } from "@partialpool/formula";
import { credibleCurve } from "@partialpool/inference";
import { identity } from "@partialpool/linalg";
import { variance } from "@partialpool/numerics";
import {
  elicitSpikeSlab,
  type FitOptions,
  fit,
  mcmc,
  spikeSlabPrior,
} from "@partialpool/regression";
import { drawsOf } from "@partialpool/samplers";
import type { Check } from "../../check.js";
import { FLAT, inSds, Moments, pSpline } from "../../posterior.js";
import { compare, readData } from "../../reference.js";

export async function validateElicitation(shared: string): Promise<Check[]> {
  const actual = new Map<string, number>();
  const record = (key: string, { b, r }: { b: number; r: number }): void =>
    void actual.set(`${key}.b`, b).set(`${key}.r`, r);
  /** What a model elicits for its one selected effect. */
  const elicited = async (
    options: FitOptions,
    on: string,
    alpha: number,
  ): Promise<{ b: number; r: number }> => {
    const priors = [{ on, prior: spikeSlabPrior({ c: 0.1, alpha }) }];
    const { model } = await fit({
      ...options,
      priors,
      engine: mcmc({ chains: 1, draws: 2, priorOnly: true }),
    });
    return model.shrinkage?.selections?.[0].effects[0] ?? { b: Number.NaN, r: Number.NaN };
  };
  const patents = readData(shared, "patent-citations");
  for (const alpha of [0.1, 0.05]) {
    record(`linear.alpha${alpha}`, elicitSpikeSlab(identity(1), identity(1), { alpha }));
    const spline = await elicited(
      { data: patents, formula: `ncit ~ ${pSpline(patents, "year")}` },
      "s(year).nonlinear",
      alpha,
    );
    record(`year_spline.alpha${alpha}`, spline);
    record(`sdPrior.year_spline.alpha${alpha}`, spline);
  }
  const terms = [mrf({ neighbours: readData(shared, "zambia-neighbours") })];
  const map = { data: readData(shared, "zambia-districts"), formula: "x ~ mrf(district)", terms };
  record("zambia_mrf.alpha0.1", await elicited(map, "mrf(district)", 0.1));
  return compare(
    shared,
    "15-prior-elicitation",
    actual,
    (key, all) =>
      all[key] * (key.startsWith("linear") ? 1e-4 : key.startsWith("sdPrior") ? 0.2 : 0.06),
  );
}

export async function validateExact(shared: string): Promise<Check[]> {
  const data = readData(shared, "zambia-nutrition");
  const model = await fit({
    data,
    formula: `stunting ~ poly(agechild, 3) + gender + urban + meducation + ${pSpline(data, "mbmi")}`,
    priors: [
      ...FLAT,
      "sigma ~ inv_gamma_variance(0.001, 0.001)",
      "s(mbmi).linear ~ spike_slab(b = 1.5, r = 0.0005)",
      "s(mbmi).nonlinear ~ spike_slab(b = 0.13, r = 0.0024)",
    ],
    engine: mcmc({ draws: 2500 }),
  });
  const moments = new Moments(model);
  const at = [17.8, 21.4, 28.15];
  for (const point of credibleCurve(model, "s(mbmi).nonlinear", { at }).points)
    moments.add(`nonlinear(${point.x})`, point);
  const [{ estimate, sd }] = credibleCurve(model, "s(mbmi).linear", { at, derivative: 1 }).points;
  const unit = Math.sqrt(variance(data.numbers("mbmi")));
  moments.add("slope", { estimate: estimate * unit, sd: sd * unit });
  moments.addDraws(
    "sigma2",
    drawsOf(model.draws(), "sigma").map((sigma) => sigma * sigma),
  );
  const { actual } = moments;
  for (const part of ["linear", "nonlinear"])
    actual.set(`inclusion.${part}`, model.parameter(`inclusion(s(mbmi).${part})`).estimate);
  return compare(shared, "15-zambia-gaussian-exact", actual, (key, all) =>
    key.startsWith("inclusion")
      ? 0.05
      : inSds(0.1, 0.1)(key, { "sd.sigma2": Number(actual.get("sd.sigma2")), ...all }),
  );
}
