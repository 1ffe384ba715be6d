// Two lines of insurance whose claims move with each other and with lapsing (Frees et al. 2019), simulated.
import { bernoulli, tweedie } from "@partialpool/distributions";
import { longitudinalCopula, simulatePanel } from "@partialpool/joint-models";

const planned = Array.from({ length: 3000 }, (_, row) => {
  const [client, year] = [Math.floor(row / 5), (row % 5) + 1];
  const young = client % 2;
  return { client, year, young, risk: 0.1 + 0.1 * young, cost: 200 * (1 + young) };
});
const panel = { cluster: "client", time: "year" };
const lines = ["motor", "home"];

const data = simulatePanel({
  ...panel,
  data: planned,
  dropout: { response: "lapse", family: bernoulli(), parameters: { mu: "risk" } },
  margins: lines.map((response) => ({
    response,
    family: tweedie(),
    parameters: { mu: "cost", sigma: 30, nu: 1.67 },
  })),
  association: { "rho(lapse,motor)": 0.3, "rho(lapse,home)": 0.1, "rho(motor,home)": 0.2 },
  seed: 1,
});

const model = await longitudinalCopula({
  ...panel,
  data,
  dropout: { formula: "lapse ~ young", family: bernoulli() },
  margins: lines.map((line) => ({
    formula: `${line} ~ young`,
    family: tweedie(),
    fixed: { nu: 1.67 },
  })),
  method: "gmm",
});
console.table(model.parameters.filter(({ name }) => name.startsWith("rho")));
console.log("Is the association the same in every year?", model.overidentification);
