#!/usr/bin/env node
import "../dist/sweep/main.js";
