// Type-checks the files of tsconfig.json under the given paths, less their `test` folders, which are projects too.
// `tsc` would check every library again for each project that imports it.
import { relative, sep } from 'node:path';
import ts from 'typescript';

const paths = process.argv.slice(2);
const isUnder = (file: string, path: string): boolean => `${file}/`.startsWith(`${path}/`);

const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
const { fileNames, options, errors } = ts.parseJsonConfigFileContent(config, ts.sys, process.cwd());
const own = fileNames.filter((name) => {
  const file = relative('.', name).replaceAll(sep, '/');
  return paths.some((path) => isUnder(file, path) && !isUnder(file, `${path}/test`));
});
if (own.length === 0) throw new Error(`tsconfig.json includes nothing under ${paths.join(', ')}.`);

const program = ts.createProgram(own, options);
const problems = ts.sortAndDeduplicateDiagnostics([
  ...errors,
  ...own.flatMap((name) => ts.getPreEmitDiagnostics(program, program.getSourceFile(name))),
]);

process.stdout.write(
  ts.formatDiagnostics(problems, {
    getCanonicalFileName: (name) => name,
    getCurrentDirectory: ts.sys.getCurrentDirectory,
    getNewLine: () => ts.sys.newLine,
  }),
);
process.exitCode = problems.length > 0 ? 1 : 0;
