// Rodríguez (2008): with one or two children a mother, the quick approximations are badly biased.
import { childImmunisation } from "@partialpool/datasets";
import { binomial } from "@partialpool/distributions";
import { intraclassCorrelations, marginalRisks } from "@partialpool/multilevel";
import { compare, fit, ml, mql, pql, quadrature } from "@partialpool/regression";
import { displayText, readCsv } from "@partialpool/tables";

const exact = await fit({
  data: readCsv(childImmunisation.csv),
  formula: "immunised ~ over_two + rural + (1 | mother) + (1 | community)",
  family: binomial(),
  engine: quadrature(),
});
const fits = [exact];
for (const engine of [ml(), pql({ order: 2 }), pql(), mql({ order: 2 }), mql()])
  fits.push(await exact.refit({ engine }));

console.log(`Data: ${childImmunisation.credit}.\n`);
console.log(
  displayText({
    header: ["engine", ...exact.parameters.map(({ name }) => name)],
    rows: fits.map(({ engine, parameters }) => [
      engine,
      ...parameters.map(({ estimate }) => estimate.toFixed(2)),
    ]),
  }),
);

const without = await exact.refit({ formula: "immunised ~ over_two + rural + (1 | community)" });
const { statistic, p } = (await compare([without, exact])).fits[1];
console.log(
  `\nMothers differ: likelihood ratio ${statistic.toFixed(1)}, p = ${p.toExponential(1)}.`,
);

const [{ conditional, marginal, levels }] = marginalRisks(exact, [{ over_two: 1, rural: 0 }]);
console.log(
  `An urban child over two is immunised with probability ${conditional.toFixed(2)} in a typical family, and ${marginal.toFixed(2)} on average.`,
);
for (const [k, { group, estimate }] of intraclassCorrelations(exact).entries())
  console.log(
    `Same ${group}: latent correlation ${estimate.toFixed(2)}, manifest ${levels[k].correlation.toFixed(2)}.`,
  );
