import type { ColumnDescription } from "@partialpool/tables";
import type { JSX } from "preact";
import type { Reading, Source } from "../../analysis.js";
import type { FileSummary } from "../../worker/inspect.js";
import { type Choice, Select } from "../widgets/fields.js";
import { Notices } from "../widgets/notices.js";
import type { Editing } from "./files-card.js";
import { LayoutFields, ReadingCard } from "./reading-fields.js";

const TYPES: readonly Choice[] = [
  ["number", "Numbers"],
  ["text", "Text"],
];

/** These cannot be asked for. */
const FOUND_TYPES = [
  ["date", "Dates"],
  ["doubt", "In doubt"],
] as const;

function withType(reading: Reading, name: string, type: string): Reading {
  const listed = (own: "text" | "number"): string[] => [
    ...reading[own].filter((other) => other !== name),
    ...(own === type ? [name] : []),
  ];
  return { ...reading, text: listed("text"), number: listed("number") };
}

function valuesOf({ type, examples, distinct }: ColumnDescription): string {
  if (type !== "text" && distinct > examples.length) return `${examples[0]} to ${examples.at(-1)}`;
  return (
    examples.join(", ") +
    (distinct > examples.length ? ` and ${distinct - examples.length} more` : "")
  );
}

function Columns({
  columns,
  onType,
}: {
  readonly columns: readonly ColumnDescription[];
  onType(name: string, type: string): void;
}): JSX.Element {
  return (
    <table class="columns">
      <thead>
        <tr>
          <th scope="col">column</th>
          <th scope="col">read as</th>
          <th scope="col">values</th>
          <th scope="col" class="number">
            missing
          </th>
        </tr>
      </thead>
      <tbody>
        {columns.map((column) => {
          const { name, missing, doubt } = column;
          const type = doubt ? "doubt" : column.type;
          return (
            <tr key={name}>
              <th scope="row">{name}</th>
              <td>
                <Select
                  hidden
                  label={`Type of ${name}`}
                  value={type}
                  choices={[...FOUND_TYPES.filter(([own]) => own === type), ...TYPES]}
                  onChange={(own) => onType(name, own)}
                />
              </td>
              <td class="values">{valuesOf(column)}</td>
              <td class={missing > 0 ? "number gaps" : "number"}>{missing.toLocaleString("en")}</td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}

function FileCard(
  props: Editing & { readonly source: Source; readonly summary: FileSummary },
): JSX.Element {
  const {
    analysis: { sources, reading },
    edit,
    source,
    summary,
  } = props;
  const { error, columns, notes } = summary;
  const settled = Object.values(source.layout).some((value) => value !== undefined);
  return (
    <section class="card" aria-label={`Columns of ${source.file.name}`}>
      <header>
        <h2>{source.file.name}</h2>
      </header>
      <Notices kind="error" texts={[error]} />
      <Notices kind="note" texts={notes} />
      <Notices kind="warning" texts={columns.map(({ doubt }) => doubt)} />
      {!error && (
        <Columns
          columns={columns}
          onType={(name, type) => edit({ reading: withType(reading, name, type) })}
        />
      )}
      <details open={error !== undefined || settled}>
        <summary>How this file is laid out</summary>
        <LayoutFields
          layout={source.layout}
          onChange={(layout) =>
            edit({ sources: sources.map((own) => (own === source ? { ...own, layout } : own)) })
          }
        />
      </details>
    </section>
  );
}

export function ColumnsScreen(
  props: Editing & { readonly summaries?: ReadonlyMap<string, FileSummary> },
): JSX.Element {
  const { analysis, edit, summaries } = props;
  return (
    <>
      {analysis.sources.map((source) => {
        const summary = summaries?.get(source.id);
        return summary && <FileCard key={source.id} {...{ analysis, edit, source, summary }} />;
      })}
      <ReadingCard reading={analysis.reading} onChange={(reading) => edit({ reading })} />
    </>
  );
}
