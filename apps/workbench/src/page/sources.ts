// Takes in the user's files, and guesses what each is for.
import type { Analysis, Role, Source } from "../analysis.js";

import { inspector } from "./session.js";

const COUNT_NAMES = /^(n|count|freq|population)$/i;
const POPULATION_NAMES = /poststrat|cells|census|population/i;

let made = 0;

/** A copy, since the browser refuses to read a file again once it has changed on the disk. */
export async function sourceFrom(original: File): Promise<Source> {
  const file = new File([await original.arrayBuffer()], original.name);
  const head = await file.slice(0, 2000).text();
  const has = (text: string): boolean => head.trimStart().startsWith("{") && head.includes(text);
  const isMap = has('"FeatureCollection"') || /\.geojson$/i.test(file.name);
  return {
    id: `file ${made++}`,
    file,
    layout: {},
    role: has('"partialpool-fit"') ? "fit" : isMap ? "map" : "unused",
  };
}

/** Only one file has each role. */
export function withRole(sources: readonly Source[], id: string, role: Role): Source[] {
  return sources.map((source) =>
    source.id === id
      ? { ...source, role }
      : source.role === role
        ? { ...source, role: "unused" }
        : source,
  );
}

export const isExample = ({ id }: Source): boolean => id.startsWith("example");

/** The user's own tables or fit put an end to an example, while a map or an edited copy adds to it. */
export function startsAfresh({ sources }: Analysis, added: readonly Source[]): boolean {
  const fitsIn = ({ role, file }: Source): boolean =>
    role === "map" || sources.some((own) => own.file.name === file.name);
  return sources.length === 0 || (sources.every(isExample) && !added.every(fitsIn));
}

/** A file takes the place of one of the same name. Of new tables, the longest without counts is the data. */
export async function withSources(analysis: Analysis, added: Source[]): Promise<Analysis> {
  const summaries = await inspector.ask((api) => api.inspect(added, analysis.reading));
  const countOf = (source: Source): string | undefined =>
    summaries
      .get(source.id)
      ?.columns.find(({ name, type }) => type === "number" && COUNT_NAMES.test(name))?.name;
  const likePopulation = (source: Source): number =>
    Number(countOf(source) !== undefined) + Number(POPULATION_NAMES.test(source.file.name));
  const rows = (source: Source): number => summaries.get(source.id)?.rows ?? 0;

  let { sources, count } = analysis;
  for (const source of added.sort(
    (a, b) => likePopulation(a) - likePopulation(b) || rows(b) - rows(a),
  )) {
    const replaced = sources.find(({ file }) => file.name === source.file.name);
    const wanted: Role[] =
      likePopulation(source) > 0 ? ["data", "population", "areas"] : ["data", "areas"];
    const free = wanted.find((role) => !sources.some((other) => other.role === role)) ?? "unused";
    const role = source.role === "unused" ? (replaced?.role ?? free) : source.role;
    sources = withRole([...sources.filter((other) => other !== replaced), source], source.id, role);
    if (role === "population" && !replaced) count = countOf(source) ?? count;
  }
  return { ...analysis, sources, count };
}

export function save(file: File): void {
  const link = Object.assign(document.createElement("a"), {
    href: URL.createObjectURL(file),
    download: file.name,
  });
  link.click();
  // Some browsers read it only after the click has returned.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
