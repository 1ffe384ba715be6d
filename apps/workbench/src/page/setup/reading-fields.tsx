// What settles a file that is ambiguous. Each field is named after the flag that a message would name.
import type { JSX } from "preact";
import type { Layout, Reading } from "../../analysis.js";
import { Checkbox, type Choice, ListField, Select, TextField } from "../widgets/fields.js";

const AUTOMATIC = "Automatic";

const CHOICES = {
  delimiter: [
    [",", "Comma"],
    [";", "Semicolon"],
    ["\t", "Tab"],
    ["|", "Bar"],
    [" ", "Space"],
  ],
  decimal: [
    [".", "Point"],
    [",", "Comma"],
  ],
  dateOrder: [
    ["dmy", "Day first"],
    ["mdy", "Month first"],
  ],
} satisfies Record<string, Choice[]>;

export function LayoutFields({
  layout,
  onChange,
}: {
  readonly layout: Layout;
  onChange(layout: Layout): void;
}): JSX.Element {
  const choice = (key: keyof typeof CHOICES, label: string): JSX.Element => (
    <Select
      label={label}
      value={layout[key] ?? ""}
      choices={[["", AUTOMATIC], ...CHOICES[key]]}
      onChange={(own) => onChange({ ...layout, [key]: own || undefined })}
    />
  );
  const typed = (key: keyof Layout, label: string, numeric = false): JSX.Element => (
    <TextField
      label={label}
      numeric={numeric}
      placeholder={AUTOMATIC}
      value={String(layout[key] ?? "")}
      onChange={(own) =>
        onChange({ ...layout, [key]: own === "" ? undefined : numeric ? Number(own) : own })
      }
    />
  );
  return (
    <div class="reading">
      {choice("delimiter", "Delimiter")}
      {choice("decimal", "Decimal")}
      {choice("dateOrder", "Date order")}
      {typed("encoding", "Encoding")}
      {typed("sheet", "Sheet")}
      {typed("skip", "Skip, at the top", true)}
      {typed("skipEnd", "Skip, at the end", true)}
    </div>
  );
}

export function ReadingCard({
  reading,
  onChange,
}: {
  readonly reading: Reading;
  onChange(reading: Reading): void;
}): JSX.Element {
  const list = (
    key: Exclude<keyof Reading, "mergeLabels">,
    label: string,
    placeholder: string,
  ): JSX.Element => (
    <ListField
      label={label}
      placeholder={placeholder}
      value={reading[key]}
      onChange={(own) => onChange({ ...reading, [key]: own })}
    />
  );
  return (
    <section class="card" aria-labelledby="reading-title">
      <header>
        <h2 id="reading-title">In all the files</h2>
      </header>
      <div class="reading">
        {list("missing", "Missing", "-99; refused")}
        {list("notMissing", "Not missing", "NA")}
        {list("text", "Text columns", "fips; zip")}
        {list("number", "Number columns", "age; income")}
      </div>
      <Checkbox
        label="Merge labels that differ only in case, spacing or leading zeros"
        value={reading.mergeLabels}
        onChange={(mergeLabels) => onChange({ ...reading, mergeLabels })}
      />
    </section>
  );
}
