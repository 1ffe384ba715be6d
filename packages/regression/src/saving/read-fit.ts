/// <reference types="node" />
import { readFileSync } from "node:fs";
import type { Fit } from "../fit/contract.js";
import { type LoadOptions, loadFit } from "./load.js";

export function readFit(path: string, options: LoadOptions = {}): Fit {
  return loadFit(readFileSync(path), { name: path, ...options });
}
