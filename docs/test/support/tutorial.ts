// Follows a tutorial as its reader would. Each part of the page is one of these:
//
//   a block of sh                      commands, one to a line: mkdir, node, or npx ductwave; "> FILE" may end one
//   a block of text                    an excerpt of the last command's warnings, and then of its standard output
//   a block that opens "# tmp/NAME"    a file to save, or in a block of diff an edit to it; "//" will do for "#"
//   any other block                    an excerpt of the file that was last linked to
//   a picture                          the figure of the last --report that has the picture's title
import { spawnSync } from 'node:child_process';
import { copyFileSync, cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parseHTML } from 'linkedom';
import { partsOf, readPage, root, type CodeBlock, type Link } from './markdown.js';

export const tutorials = readdirSync(join(root, 'docs/tutorials'))
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/tutorials/${name}`);

export interface Place {
  /** The built command, as HOME/dist/ductwave.js. */
  readonly bin: string;
  /** An empty folder under HOME. */
  readonly folder: string;
}

export interface Outcome {
  /** What the page shows, beside the whole of what it is taken from. */
  readonly excerpts: { source: string; shown: readonly string[]; text: string }[];
  /** Each picture's path from the repository's root, and the figure as it is drawn now. */
  readonly pictures: { path: string; svg: string }[];
}

interface Run {
  readonly command: string;
  /** Absent if the command could not be run here. */
  readonly output?: string;
  readonly report?: string;
}

const hasPython = spawnSync('python3', ['--version']).status === 0;

/** Gives the folder a clone's inputs, and makes `import 'ductwave/…'` find the build that `bin` is part of. */
function furnish({ bin, folder }: Place): void {
  copyFileSync(join(root, 'package.json'), join(dirname(bin), '..', 'package.json'));
  for (const inputs of ['examples', 'docs/tutorials/files']) {
    cpSync(join(root, inputs), join(folder, inputs), { recursive: true });
  }
}

function nodeArguments(words: readonly string[], bin: string): string[] {
  if (words[0] === 'node') return words.slice(1);
  if (words[0] === 'npx' && words[1] === 'ductwave') return [bin, ...words.slice(2)];
  throw new Error(`A tutorial may run only mkdir, node and npx ductwave, not: ${words.join(' ')}`);
}

function run(command: string, { bin, folder }: Place): Run {
  const [call, redirect] = command.split(' > ');
  if (/[^\w ./:,=@-]/.test(call)) throw new Error(`Shells would differ on how to read: ${command}`);
  const words = call.split(' ');
  if (words.includes('python3') && !hasPython) return { command };
  if (words[0] === 'mkdir') {
    mkdirSync(join(folder, words[1]));
    return { command, output: '' };
  }

  const options = { cwd: folder, encoding: 'utf8', maxBuffer: 1 << 28 } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, nodeArguments(words, bin), options);
  if (status !== 0) throw new Error(`${command}\nended with status ${status}:\n${stderr}`);
  if (redirect) writeFileSync(join(folder, redirect), stdout);
  const warnings = stderr.split('\n').filter((line) => line.startsWith('warning:'));
  const output = [...warnings, redirect ? '' : stdout].join('\n');
  return { command, output, report: /--report (\S+)/.exec(call)?.[1] };
}

function save({ language, lines }: CodeBlock, path: string): void {
  if (language !== 'diff') return writeFileSync(path, `${lines.join('\n')}\n`);
  const [before, after] = ['-', '+'].map((sign) =>
    lines.flatMap((line) => (line.startsWith(sign) ? [line.slice(1)] : [])).join('\n'),
  );
  const pieces = readFileSync(path, 'utf8').split(before);
  if (pieces.length !== 2) throw new Error(`${path} should hold this exactly once:\n${before}`);
  writeFileSync(path, pieces.join(after));
}

/** A wide figure is in the report twice, and the first is the one for a desktop. */
function figureOf({ title }: Link, { command, report }: Run, folder: string): string {
  const { document } = parseHTML(report ? readFileSync(join(folder, report), 'utf8') : '<html></html>');
  const figures = [...document.querySelectorAll('figure svg[role="img"]')];
  const figure = figures.find((svg) => svg.getAttribute('aria-label') === title);
  if (!figure) throw new Error(`${command}\ndraws no figure with the title "${title}".`);
  return `${figure.outerHTML}\n`;
}

export function follow(page: string, place: Place): Outcome {
  furnish(place);
  const outcome: Outcome = { excerpts: [], pictures: [] };
  let last: Run = { command: 'No command', output: '' };
  let linked = page;

  for (const part of partsOf(readPage(page))) {
    if (part.kind !== 'code') {
      const path = join(dirname(page), part.target);
      if (part.kind === 'link') linked = path;
      else outcome.pictures.push({ path, svg: figureOf(part, last, place.folder) });
      continue;
    }
    const { language, lines } = part;
    const file = /^(?:#|\/\/) (tmp\/\S+)$/.exec(lines[0])?.[1];
    if (file) save(part, join(place.folder, file));
    else if (language === 'sh') for (const command of lines) last = run(command, place);
    else if (language !== 'text')
      outcome.excerpts.push({ source: linked, shown: lines, text: readPage(linked) });
    else if (last.output !== undefined)
      outcome.excerpts.push({ source: last.command, shown: lines, text: last.output });
  }
  return outcome;
}
