// A locally adaptive spline with simultaneous bands (Wiesenfarth 2012, chapter 2), on a simulated
// curve that is flat but for one sharp peak. One smoothing parameter cannot suit both parts.
import { Random } from "@partialpool/distributions";
import { curveBand, curveTests } from "@partialpool/inference";
import { fit } from "@partialpool/regression";

const truth = (x: number): number => Math.exp(-400 * (x - 0.5) ** 2);
const random = new Random(1);
const x = Float64Array.from({ length: 400 }, (_, i) => i / 399);
const y = x.map((value) => truth(value) + 0.1 * random.normal());

for (const adaptive of ["FALSE", "TRUE"]) {
  const model = await fit({ data: { x, y }, formula: `y ~ s(x, k = 40, adaptive = ${adaptive})` });
  const { points, criticalValue } = curveBand(model, "s(x)");
  const width = points.reduce((sum, { lower, upper }) => sum + upper - lower, 0) / points.length;
  const squares = model
    .predict()
    .reduce((sum, { estimate }, i) => sum + (estimate - truth(x[i])) ** 2, 0);
  console.log(
    `adaptive = ${adaptive}: root mean square error ${Math.sqrt(squares / x.length).toFixed(4)},`,
    `a 95% band of ± ${criticalValue.toFixed(2)} standard errors and mean width ${width.toFixed(3)},`,
    `a statistic of ${curveTests(model, "s(x)").noEffect.statistic.toFixed(0)} against no effect`,
  );
}
