// New outcomes for a model's own rows, with new group effects too.
import type { Family, Joint, Random, Response, RowArrays } from "@partialpool/distributions";
import { InputError } from "@partialpool/tables";
import { Predictors } from "../algebra/predictors.js";
import { lawOf } from "../fit/row-laws.js";
import type { Model } from "../model/model.js";
import { regressorsOf } from "../model/recursion.js";
import { factorIndex, scalesOf } from "../model/scales.js";

type Draw = (eta: RowArrays, random: Random) => Response;

function unknownMechanism(model: Model, family: Family): string | undefined {
  const { censoring, weights, responses = [] } = model.outcome;
  if (censoring) return "how rows come to be censored";
  if (weights?.kind === "frequency") return "the outcomes of the rows behind a frequency weight";
  if (family.joint?.selective) return "the covariates of rows that were not selected";
  const recursive = responses.some((_, j) => regressorsOf(model, family, j).length > 0);
  return recursive ? "new values of a response that is also a regressor" : undefined;
}

/** In the shape of `like`: successes are followed by failures if it has them. */
function shaped<Kind extends Response>(like: Kind, y: Float64Array, trials?: Float64Array): Kind {
  const counted = trials && like.columns.length === 2;
  return { ...like, columns: counted ? [y, trials.map((tries, i) => tries - y[i])] : [y] };
}

function parametersOf({ parameters }: Family, eta: RowArrays, row: number): number[] {
  return parameters.map(({ link }, k) => link.inverse(eta[k][row]));
}

function jointDraw(family: Family, joint: Joint, { parts = [] }: Response): Draw {
  const trials = parts.map((part, j) => joint.margins[j].family.trials?.(part));
  return (eta, random) => {
    const rows = Array.from(eta[0], (_, i) => {
      const tries = trials.map((counts) => counts?.[i] ?? 1);
      return joint.distribution(parametersOf(family, eta, i), tries).draw(random);
    });
    const drawn = parts.map((part, j) =>
      shaped(
        part,
        Float64Array.from(rows, (row) => row[j]),
        trials[j],
      ),
    );
    return { columns: drawn.flatMap(({ columns }) => columns), parts: drawn };
  };
}

function drawOf({ observations: { response, truncation } }: Model, family: Family): Draw {
  if (family.joint) return jointDraw(family, family.joint, response);
  const { jointDistribution } = family;
  if (jointDistribution) {
    return (eta, random) => {
      const rows = Array.from(eta[0], (_, i) =>
        jointDistribution(parametersOf(family, eta, i)).draw(random),
      );
      return { columns: response.columns.map((column, j) => column.map((_, i) => rows[i][j])) };
    };
  }
  const settings = { trials: family.trials?.(response), ...truncation };
  const normal = family.normalErrors && !truncation;
  return (eta, random) => {
    const y = new Float64Array(eta[0].length);
    for (let i = 0; i < y.length; i++) {
      y[i] = normal
        ? eta[0][i] + Math.exp(eta[1][i]) * random.normal()
        : lawOf(family, eta, settings, i).draw(random);
    }
    return shaped(response, y, settings.trials);
  };
}

/** Simulates at a state: group effects are by default drawn from their scales, and smooths stay as they are. */
export function modelSimulator(
  model: Model,
  family: Family,
  { newEffects = true }: { readonly newEffects?: boolean } = {},
): (state: Float64Array, random: Random) => Model {
  const unknown = unknownMechanism(model, family);
  if (unknown) {
    throw new InputError(
      `The model does not say ${unknown}, so it cannot be simulated. Use the cases bootstrap.`,
    );
  }
  const predictors = new Predictors(model.rows);
  const scales = scalesOf(model).filter(
    ({ penalty }) => newEffects && penalty.kind === "covariance",
  );
  const draw = drawOf(model, family);
  return (state, random) => {
    const beta = state.slice(0, model.size);
    for (const scale of scales) {
      const { coefficients, size } = scale;
      for (const j of coefficients) beta[j] = 0;
      for (let k = 0; k < coefficients.length; k += size) {
        for (let b = 0; b < size; b++) {
          const z = random.normal();
          for (let a = b; a < size; a++)
            beta[coefficients[k + a]] += state[model.size + factorIndex(scale, a, b)] * z;
        }
      }
    }
    const response = draw(predictors.at(beta), random);
    return { ...model, observations: { ...model.observations, response } };
  };
}
