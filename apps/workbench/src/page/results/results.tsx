// The screens of a fit. What the user has chosen on them outlasts a change of screen, and a new fit.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { type Analysis, type Exploration, type Limits, sourceOf } from "../../analysis.js";
import type { Example } from "../../worker/examples.js";
import { useAnswer } from "../use-answer.js";
import type { Result } from "../use-fit.js";
import type { Choice } from "../widgets/fields.js";
import { Notices } from "../widgets/notices.js";
import { CodeCard } from "./code-card.js";
import { Downloads } from "./downloads.js";
import { EstimatesScreen } from "./estimates-screen.js";
import { ParametersScreen } from "./parameters-screen.js";
import { ScenariosScreen } from "./scenarios-screen.js";

export const RESULT_SCREENS = ["Estimates", "Scenarios", "Parameters"] as const;

interface Props {
  readonly result: Result;
  /** As it now stands, which may not be as it was fitted. */
  readonly analysis: Analysis;
  readonly screen: string;
  /** The warnings of the level check, which need not be the first thing on a second screen. */
  readonly checked: readonly string[];
  readonly example?: Example;
}

/** No built-in map has this name. */
const OWN_MAP = "file";

/** A map is only looked at, so a new one leaves the fit as it is. */
const fingerprint = ({ sources, ...rest }: Analysis): string =>
  JSON.stringify([rest, sources.filter(({ role }) => role !== "map" && role !== "unused")]);

/** The command refuses a type for a column that no file has. */
function asFitted({ analysis, overview }: Result): Analysis {
  const { reading } = analysis;
  const [text, number] = [reading.text, reading.number].map((names) =>
    names.filter((name) => overview.columns.includes(name)),
  );
  return { ...analysis, reading: { ...reading, text, number } };
}

export function Results({ result, analysis, screen, checked, example }: Props): JSX.Element | null {
  const { mrp, warnings, covariates, responses } = result.overview;
  const known = (values: object): boolean =>
    Object.keys(values).every((key) => covariates.some(({ name }) => name === key));
  const [view, setView] = useState<Exploration>({
    scenarios: example?.scenarios?.every(({ values }) => known(values))
      ? example.scenarios
      : [{ values: {} }],
    cdf: false,
    rug: false,
    quantities: [],
  });

  const [limits, setLimits] = useState<Limits>();

  const [picked, setPicked] = useState<string>();
  const { value: builtIn } = useAnswer(
    () => mrp && result.session.ask((api) => api.mapChoices()),
    [result],
  );
  const file = sourceOf(analysis, "map")?.file;
  const mapName = picked ?? (file ? OWN_MAP : (builtIn?.likely ?? example?.map ?? ""));
  const map = mapName === OWN_MAP ? file : mapName || undefined;
  const maps: Choice[] = [
    ["", "No map"],
    ...(file ? [[OWN_MAP, file.name] as const] : []),
    ["us-states", "US states"],
    ["us-counties", "US counties"],
    ...(builtIn?.states ?? []).map(
      ([code, name]) => [`us-counties:${code}`, `Counties of ${name}`] as const,
    ),
  ];
  // The command refuses a map that is of none of the groupings.
  const { value: usable } = useAnswer(
    () => (mrp && map ? result.session.ask((api) => api.usableMap(map)) : undefined),
    [result, map],
  );
  const drawn = usable ? map : undefined;

  if (!RESULT_SCREENS.some((name) => name === screen)) return null;
  const changed = fingerprint(analysis) !== fingerprint(result.analysis);
  return (
    <>
      <Downloads result={result} map={drawn} />
      <Notices
        kind="note"
        texts={[
          changed && "The files or settings have changed since this fit. Fit again to update it.",
        ]}
      />
      <Notices kind="warning" texts={warnings.filter((text) => !checked.includes(text))} />
      {screen === "Estimates" && mrp && (
        <EstimatesScreen {...{ result, mrp, map, mapName, maps }} onMap={setPicked} />
      )}
      {screen === "Scenarios" && (
        <ScenariosScreen
          result={result}
          view={view}
          onLimits={setLimits}
          change={(changes) => setView({ ...view, ...changes })}
        />
      )}
      {screen === "Parameters" && <ParametersScreen result={result} />}
      <Notices kind="warning" texts={warnings.filter((text) => checked.includes(text))} />
      <CodeCard
        analysis={asFitted(result)}
        map={drawn}
        exploration={
          screen === "Scenarios"
            ? { ...view, limits, part: Math.max(0, responses.indexOf(view.response ?? "")) }
            : undefined
        }
      />
    </>
  );
}
