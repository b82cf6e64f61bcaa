// JSON is read as the YAML that it also is, which gives both the same limits and line numbers.
import { Composer, CST, isAlias, isMap, isScalar, isSeq, Lexer, LineCounter, Parser } from 'yaml';
import type { Document, ParsedNode, YAMLMap } from 'yaml';
import { limits } from '../limits.js';
import { quoted, refuse, refuseSize } from '../text/refusal.js';

export type Path = readonly PropertyKey[];

export interface Syntax {
  readonly value: unknown;
  /** The line of the key or item at `path`, or of the nearest one around it that is there. */
  readonly lineOf: (path: Path) => number;
}

/** Each of these comes with a value, so counting them bounds the work before it is done. */
const VALUE_TOKEN = /^(?:comma|.*-ind|flow-.*-end|doc-start|doc-end|anchor|tag)$/;
const TOO_MANY_VALUES = `the file holds more than the limit of ${limits.documentValues} values`;
const TOO_DEEP = `the file is nested deeper than the limit of ${limits.nesting} levels.`;

/** Undoes what editors, chats and web pages do to a text. Lines keep their numbers. */
export const tidied = (text: string): string =>
  text
    .replace(/\r\n?/g, '\n')
    .replace(/[\u00A0\u3000]/g, ' ')
    .replace(/^[ \t]*(?:```|\/\/)/gm, '#');

/** Checks the limits token by token, before any tree is built. */
function tokensOf(text: string, lines: LineCounter): CST.Token[] {
  const lexemes: string[] = [];
  let [values, aliases] = [0, 0];
  for (const lexeme of new Lexer().lex(text)) {
    const type = CST.tokenType(lexeme) ?? '';
    if (VALUE_TOKEN.test(type) && ++values > limits.documentValues)
      refuseSize(`${TOO_MANY_VALUES}. Move long tables to files of their own.`);
    if (type === 'alias' && ++aliases > limits.aliases)
      refuseSize(`the file has more than the limit of ${limits.aliases} aliases.`);
    lexemes.push(lexeme);
  }
  lines.addNewLine(0);
  const parser = new Parser(lines.addNewLine);
  const tokens: CST.Token[] = [];
  for (const lexeme of lexemes) {
    tokens.push(...parser.next(lexeme));
    if (tokens.at(-1)?.type === 'error') break;
    // The stack also holds the document and the scalar being read.
    if (parser.stack.length > limits.nesting + 2) refuseSize(TOO_DEEP, lines.lineStarts.length);
  }
  return [...tokens, ...parser.end()];
}

/** Refuses repeated keys, and aliases that would grow past the limits when written out. */
function checkTree(root: ParsedNode | null, lineAt: (node: ParsedNode) => number): void {
  const anchors = new Map<string, ParsedNode>();
  const targets = new Map<ParsedNode, ParsedNode | undefined>();
  let values = 0;

  const checkKeys = ({ items }: YAMLMap.Parsed): void => {
    const seen = new Map<string, number>();
    for (const { key } of items) {
      if (!isScalar(key)) refuse('a key must be a plain name.', lineAt(key));
      const name = String(key.source);
      if (seen.has(name))
        refuse(`the key ${quoted(name)} is already given on line ${seen.get(name)}.`, lineAt(key));
      seen.set(name, lineAt(key));
    }
  };

  const visit = (node: ParsedNode | null, depth: number, isCopy: boolean): void => {
    if (!node) return;
    if (isAlias(node)) {
      if (!isCopy) targets.set(node, anchors.get(node.source));
      const target =
        targets.get(node) ??
        refuse(`no anchor ${quoted(node.source)} comes before this alias.`, lineAt(node));
      return visit(target, depth, true);
    }
    if (++values > limits.documentValues) refuseSize(`${TOO_MANY_VALUES}, counting what its aliases repeat.`);
    if (node.anchor && !isCopy) anchors.set(node.anchor, node);
    if (isScalar(node)) return;
    if (depth > limits.nesting) refuseSize(TOO_DEEP, lineAt(node));
    if (isMap(node) && !isCopy) checkKeys(node);
    const children = isSeq(node) ? node.items : node.items.flatMap(({ key, value }) => [key, value]);
    for (const child of children) visit(child, depth + 1, isCopy);
  };

  visit(root, 1, false);
}

function nodeAt(node: ParsedNode | null, [step, ...rest]: Path): ParsedNode | undefined {
  if (isSeq(node) && typeof step === 'number') {
    const item: ParsedNode | undefined = node.items[step];
    return nodeAt(item, rest) ?? item;
  }
  const pair = isMap(node)
    ? node.items.find(({ key }) => isScalar(key) && String(key.value) === step)
    : undefined;
  return pair && (nodeAt(pair.value, rest) ?? pair.key);
}

function valueOf(document: Document.Parsed): unknown {
  try {
    return document.toJS({ maxAliasCount: -1 });
  } catch (error) {
    return refuse(`this is not valid YAML: ${error instanceof Error ? error.message : String(error)}.`);
  }
}

export function parseSyntax(source: string): Syntax {
  const text = tidied(source);
  const lines = new LineCounter();
  const composer = new Composer({
    merge: true,
    uniqueKeys: false,
    resolveKnownTags: false,
    logLevel: 'silent',
  });
  const [document, second] = composer.compose(tokensOf(text, lines), true, text.length);
  const lineAt = (node: ParsedNode): number => lines.linePos(node.range[0]).line;

  const [error] = document.errors;
  if (error)
    refuse(
      `this is not valid YAML or JSON: ${error.message.slice(0, 200)}.`,
      lines.linePos(error.pos[0]).line,
    );
  if (second?.contents && second.contents.range[1] > second.contents.range[0])
    refuse('a second document begins here. Keep one in each file.', lineAt(second.contents));
  checkTree(document.contents, lineAt);
  return {
    value: valueOf(document),
    lineOf: (path) => {
      const node = nodeAt(document.contents, path) ?? document.contents;
      return node ? lineAt(node) : 1;
    },
  };
}
