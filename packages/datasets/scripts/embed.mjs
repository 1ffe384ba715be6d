// Embeds data/*.csv in a source file, so that the package needs no file system.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";

const constants = readdirSync("data").map((file) => {
  const name = file.replace(".csv", "").replaceAll("-", "_").toUpperCase();
  return `export const ${name}: string = ${JSON.stringify(readFileSync(`data/${file}`, "utf8"))};\n`;
});
writeFileSync("src/csv.generated.ts", constants.join(""));
