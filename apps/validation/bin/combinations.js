#!/usr/bin/env node
import { writeFileSync } from "node:fs";
import { combinationsPage, tryCombinations } from "../dist/sweep/combinations.js";

const page = new URL("../../../docs/combinations.md", import.meta.url);
writeFileSync(page, combinationsPage(await tryCombinations()));
