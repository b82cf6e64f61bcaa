/** How each construct is written. Every argument is finished text. */
export interface Notation {
  readonly number: (value: number) => string;
  readonly name: (name: string) => string;
  readonly bracket: (inner: string) => string;
  readonly product: (factors: readonly string[]) => string;
  readonly quotient: (numerator: string, denominator: readonly string[]) => string;
  readonly power: (base: string, exponent: string) => string;
  readonly apply: (name: string, args: readonly string[]) => string;
  readonly entry: (array: string, index: string) => string;
  readonly where: (body: string, definitions: readonly (readonly [string, string])[]) => string;
}

/** Being under the least positive number is how "at most 0" is traced. */
const isLeast = (number: string): boolean => /^5(e| \\cdot 10\^\{)-324/.test(number);

export const text: Notation = {
  number: String,
  name: (name) => name,
  bracket: (inner) => `(${inner})`,
  product: (factors) => factors.join(' * '),
  quotient: (numerator, factors) =>
    `${numerator} / ${factors.length > 1 ? `(${factors.join(' * ')})` : factors[0]}`,
  power: (base, exponent) => `${base}^${/^[\w.]+$/.test(exponent) ? exponent : `(${exponent})`}`,
  apply: (name, args) =>
    name === 'ifLess'
      ? `(${args[0]} ${isLeast(args[1]) ? '<= 0' : `< ${args[1]}`} ? ${args[2]} : ${args[3]})`
      : `${name}(${args.join(', ')})`,
  entry: (array, index) => `${array}[${index}]`,
  where: (body, definitions) =>
    [`${body} where`, ...definitions.map(([name, value]) => `  ${name} = ${value}`)].join('\n'),
};

const GREEK =
  /^(alpha|beta|gamma|delta|epsilon|zeta|eta|theta|iota|kappa|lambda|mu|nu|xi|pi|rho|sigma|tau|upsilon|phi|chi|psi|omega|Gamma|Delta|Theta|Lambda|Xi|Pi|Sigma|Phi|Psi|Omega)$/;
const COMMANDS = new Map([
  ...['sin', 'cos', 'tan', 'sinh', 'cosh', 'tanh', 'exp', 'min', 'max'].map((name) => [name, name] as const),
  ...['sin', 'cos', 'tan'].map((name) => [`a${name}`, `arc${name}`] as const),
  ['log', 'ln'],
]);
const ESCAPES: Readonly<Record<string, string>> = { '\\': '\\backslash{}', '^': '\\hat{}', '~': '\\sim{}' };

const escaped = (name: string): string =>
  name.replace(/[\\^~#$%&_{} ]/g, (mark) => ESCAPES[mark] ?? `\\${mark}`);
const bracket = (inner: string): string => `\\left(${inner}\\right)`;
// Two numbers side by side would read as one.
const product = (factors: readonly string[]): string =>
  factors.reduce((all, factor) => `${all}${/^\d/.test(factor) ? ' \\cdot ' : ' '}${factor}`);

function latexName(name: string): string {
  const [, stem = name, index] = /^([A-Za-z]+)_?(\d+)$/.exec(name) ?? [];
  const symbol = GREEK.test(stem)
    ? `\\${stem}`
    : /^[A-Za-z]$/.test(stem)
      ? stem
      : `\\mathrm{${escaped(stem)}}`;
  return index === undefined ? symbol : `${symbol}_{${index}}`;
}

function latexApply(name: string, args: readonly string[]): string {
  const [a, b, then, otherwise] = args;
  if (name === 'sqrt') return `\\sqrt{${a}}`;
  if (name === 'cbrt') return `\\sqrt[3]{${a}}`;
  if (name === 'abs') return `\\left|${a}\\right|`;
  if (name === 'ifLess') {
    return `\\begin{cases} ${then} & ${a} ${isLeast(b) ? '\\le 0' : `< ${b}`} \\\\ ${otherwise} & \\text{otherwise} \\end{cases}`;
  }
  return `\\${COMMANDS.get(name) ?? `operatorname{${escaped(name)}}`}${bracket(args.join(', '))}`;
}

export const latex: Notation = {
  number: (value) =>
    String(value)
      .replace(/e\+?(-?\d+)$/, ' \\cdot 10^{$1}')
      .replace('Infinity', '\\infty')
      .replace('NaN', '\\mathrm{NaN}'),
  name: latexName,
  bracket,
  product,
  quotient: (numerator, factors) => `\\frac{${numerator}}{${product(factors)}}`,
  power: (base, exponent) => `${base}^{${exponent}}`,
  apply: latexApply,
  entry: (array, index) => `{${array}}_{${index}}`,
  where: (body, definitions) =>
    `\\begin{aligned} & ${[body, ...definitions.map(([name, value]) => `${name} = ${value}`)].join(' \\\\ & ')} \\end{aligned}`,
};
