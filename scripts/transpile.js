// Turns each changed file into JavaScript by itself, with no check and no declarations. That takes a third of the time
// of `tsc --build --noCheck`, which reads the types of every dependency.
import { mkdirSync, renameSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import ts from "typescript";

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

function fail(diagnostics) {
  const host = { ...ts.sys, getCanonicalFileName: String, getNewLine: () => "\n" };
  console.error(ts.formatDiagnostics(diagnostics, host));
  process.exit(1);
}

/** Takes the folders of projects, and does those that they refer to as well. */
export function transpile(folders) {
  const configs = new Set(folders.map((path) => ts.resolveProjectReferencePath({ path })));
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: (diagnostic) => fail([diagnostic]) };
  for (const config of configs) {
    const project = ts.getParsedCommandLineOfConfigFile(config, undefined, host);
    for (const reference of project.projectReferences ?? [])
      configs.add(ts.resolveProjectReferencePath(reference));
    // A file alone does not show that the package is of ES modules.
    const compilerOptions = {
      ...project.options,
      module: ts.ModuleKind.ESNext,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
    };

    for (const fileName of project.fileNames.filter((name) => !name.endsWith(".d.ts"))) {
      const [output] = ts.getOutputFileNames(project, fileName, false);
      if (changedAt(output) > changedAt(fileName)) continue;
      const options = { compilerOptions, fileName, reportDiagnostics: true };
      const { outputText, diagnostics } = ts.transpileModule(ts.sys.readFile(fileName), options);
      if (diagnostics.length > 0) fail(diagnostics);
      mkdirSync(dirname(output), { recursive: true });
      // Half a file would pass for a current one.
      writeFileSync(`${output}.part`, outputText);
      renameSync(`${output}.part`, output);
    }
  }
}
