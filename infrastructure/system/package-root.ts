import { createRequire } from "node:module";
import { dirname } from "node:path";

/** The folder that has `package.json`, in a checkout or an installation. */
export const PACKAGE_ROOT = dirname(createRequire(import.meta.url).resolve("accountd/package.json"));
