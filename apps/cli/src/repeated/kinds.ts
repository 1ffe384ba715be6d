// The model files and saved fits of copula models for binary, ordinal and longitudinal outcomes.
import type * as z from "zod";
import type { ModelKind } from "../model-file/shared.js";
import type { Predictor } from "../saved-kinds.js";
import type { Settings } from "./report.js";
import * as schemas from "./schemas.js";

function kindOf<Schema extends z.ZodObject>(
  schema: Schema,
  load: () => Promise<(settings: Settings<Schema>) => void | Promise<void>>,
): ModelKind {
  return {
    schema,
    inputs: ["data", "fit"],
    outputs: ["out", "save", ...("report" in schema.shape ? ["report"] : [])],
    async run(file: Record<string, unknown>) {
      const { refuseIdleFlags } = await import("./report.js");
      refuseIdleFlags(file, Object.keys(schema.shape));
      await (await load())(file as Settings<Schema>);
    },
  };
}

const ordinal = () => import("./ordinal.js");
const binary = () => import("./binary.js");
const longitudinal = () => import("./longitudinal.js");

export const repeatedKinds: Readonly<Record<string, ModelKind>> = {
  "ordinal-copula": kindOf(schemas.ordinalCopula, async () => (await ordinal()).runCopula),
  "ordinal-gee": kindOf(schemas.ordinalGee, async () => (await ordinal()).runGee),
  "ordinal-efficiency": kindOf(schemas.efficiency, async () => (await ordinal()).runEfficiency),
  "correlation-bounds": kindOf(schemas.bounds, async () => (await ordinal()).runBounds),
  "longitudinal-copula": kindOf(schemas.longitudinal, async () => (await longitudinal()).runFit),
  "simulate-panel": kindOf(schemas.panel, async () => (await longitudinal()).runSimulation),
  "binary-copula": kindOf(schemas.binary, async () => (await binary()).runFit),
  "binary-asymmetry": kindOf(schemas.asymmetry, async () => (await binary()).runAsymmetry),
  "binary-classify": kindOf(schemas.classify, async () => (await binary()).runClassify),
};

export const repeatedPredictors: Readonly<Record<string, () => Promise<Predictor>>> = {
  "repeated-ordinal": async () => (await ordinal()).predict,
  "longitudinal-copula": async () => (await longitudinal()).predict,
  "binary-copula": async () => (await binary()).predict,
};
