import { writeFile } from "node:fs/promises";
import { contractDocuments } from "./documents.js";

for (const [path, text] of Object.entries(await contractDocuments())) {
  await writeFile(new URL(`../../${path}`, import.meta.url), text);
  console.log(`Wrote ${path}`);
}
