import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../../..', import.meta.url));

export interface CodeBlock {
  readonly kind: 'code';
  readonly language: string;
  readonly lines: readonly string[];
}

export interface Link {
  readonly kind: 'link' | 'picture';
  readonly text: string;
  readonly target: string;
  readonly title?: string;
}

const FENCED = /^ *```(?<language>\w*)\n(?<code>[^]*?)^ *```$/gm;
const CODE_SPAN = /`[^`\n]*`/g;
const LINK =
  /(?<bang>!?)\[(?<text>(?:[^[\]]|\[[^[\]]*\])*)\]\((?<target>[^\s)]+)(?: ['"](?<title>.*?)['"])?\)/g;

/** The page with the given path from the repository's root. */
export const readPage = (page: string): string => readFileSync(join(root, page), 'utf8');

/** A page's code blocks, links and pictures, in their order. What looks like a link inside code is left out. */
export function partsOf(markdown: string): (CodeBlock | Link)[] {
  const pattern = new RegExp([FENCED, CODE_SPAN, LINK].map(({ source }) => source).join('|'), 'gm');
  return [...markdown.matchAll(pattern)].flatMap((match): (CodeBlock | Link)[] => {
    const { language, code, bang, text, target, title } = match.groups!;
    if (code !== undefined) return [{ kind: 'code', language, lines: code.trimEnd().split('\n') }];
    return target === undefined ? [] : [{ kind: bang ? 'picture' : 'link', text, target, title }];
  });
}

/** The anchors that GitHub gives to a page's headings. */
export function anchorsOf(markdown: string): string[] {
  const slugs = [...markdown.replace(FENCED, '').matchAll(/^#{1,6} +(.+)$/gm)].map(([, heading]) =>
    heading
      .replace(LINK, '$<text>')
      .trim()
      .toLowerCase()
      .replace(/[^\p{L}\p{Nd} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
  return slugs.map((slug, index) => {
    const repeats = slugs.slice(0, index).filter((earlier) => earlier === slug).length;
    return repeats > 0 ? `${slug}-${repeats}` : slug;
  });
}

function resolves(page: string, target: string): boolean {
  const [file, anchor] = target.split('#').map(decodeURIComponent);
  const path = file ? join(dirname(page), file) : page;
  if (!existsSync(join(root, path))) return false;
  return !anchor || !path.endsWith('.md') || anchorsOf(readPage(path)).includes(anchor);
}

/** The targets of a page's relative links and pictures that name no file, or no heading in it. */
export const brokenLinks = (page: string, markdown = readPage(page)): string[] =>
  partsOf(markdown)
    .flatMap((part) => (part.kind === 'code' ? [] : [part.target]))
    .filter((target) => !/^[a-z]+:/i.test(target) && !resolves(page, target));
