#!/usr/bin/env node
import { keepHeapSmall } from "./heap.js";

// Before anything else is loaded, since it may start the process afresh.
keepHeapSmall();
await import("./cli.js");
