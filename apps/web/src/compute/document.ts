// Changes to a scenario's text that keep its comments and its order.
import {
  Document,
  isCollection,
  isNode,
  isPair,
  isScalar,
  parseDocument,
  visit,
  type YAMLMap,
  type YAMLSeq,
} from 'yaml';
import { badInput } from '../../../common/src/errors.js';

export type Path = readonly (string | number)[];

/** A value of `undefined` removes the key. */
export type Change = readonly [path: Path, value: unknown];

const YAML = { merge: true, logLevel: 'silent' } as const;

/** What the text holds at each path. Nothing, if it is not valid. */
export function valuesIn(text: string): (...path: Path) => unknown {
  let root: unknown;
  try {
    const document = parseDocument(text, YAML);
    root = document.errors.length === 0 ? document.toJS() : undefined;
  } catch {
    // The scenario's reader words the fault.
  }
  return (...path) =>
    path.reduce<unknown>(
      (at, step) => (typeof at === 'object' && at !== null ? Reflect.get(at, step) : undefined),
      root,
    );
}

/** A change to a part that an alias repeats would change its copies too, so they are written out first. */
function withoutAliases(document: Document): Document {
  let hasAlias = false;
  visit(document, { Alias: () => void (hasAlias = true) });
  return hasAlias ? new Document(document.toJS(), { aliasDuplicateObjects: false }) : document;
}

/** What holds no other list or map is written on one line. */
const isFlat = (node: YAMLMap | YAMLSeq): boolean =>
  node.items.every((item) => !isCollection(isPair(item) ? item.value : item));

function put(document: Document, path: Path, value: unknown): void {
  for (let depth = 1; depth < path.length; depth++) {
    const parent = path.slice(0, depth);
    if (!isCollection(document.getIn(parent, true)))
      document.setIn(parent, document.createNode({}, { flow: true }));
  }
  const earlier = document.getIn(path, true);
  // In place, it keeps its comment and its way of being written.
  if (isScalar(earlier) && typeof earlier.value === typeof value) return void (earlier.value = value);
  const node = document.createNode(value, { aliasDuplicateObjects: false });
  visit(node, { Collection: (_, each) => void (each.flow = isFlat(each)) });
  if (isNode(earlier)) node.commentBefore = earlier.commentBefore;
  document.setIn(path, node);
}

export function changed(text: string, changes: readonly Change[]): string {
  const parsed = parseDocument(text, YAML);
  if (parsed.errors.length > 0 || !isCollection(parsed.contents))
    throw badInput(
      "The scenario's text has a fault, so it cannot be changed from here. Mend the text first.",
    );
  const document = withoutAliases(parsed);
  for (const [path, value] of changes) {
    if (value !== undefined) put(document, path, value);
    else if (document.hasIn(path)) document.deleteIn(path);
  }
  return document.toString({ lineWidth: 110 });
}

/** Puts a value in place of one that may name a file. A map of that file's columns would then be refused, so it goes too. */
export function replacing(text: string, path: Path, value: unknown): Change[] {
  const valueAt = valuesIn(text);
  const files = [valueAt(...path, 'file'), valueAt(...path, 'under', 'file')];
  const stale = files.filter(
    (file) => typeof file === 'string' && !JSON.stringify(value ?? '').includes(JSON.stringify(file)),
  );
  return [[path, value], ...stale.map((file): Change => [['columns', String(file)], undefined])];
}
