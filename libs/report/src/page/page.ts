import type { ReportInput } from '../inputs.js';
import { markup, trusted, type Markup } from '../markup.js';
import { counted } from '../wording.js';
import { list } from './blocks.js';
import { SAVE_SCRIPT } from './save-script.js';
import { STYLE } from './style.js';

const MAX_WARNINGS = 12;
/** The page may load nothing from anywhere. */
const CONTENT_POLICY =
  "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

export type Fact = readonly [name: string, value: string];

interface Page extends ReportInput {
  readonly title: string;
  readonly facts: readonly Fact[];
  readonly sections: readonly Markup[];
}

function warningsBox(warnings: readonly string[]): Markup {
  const distinct = [...new Set(warnings)];
  if (distinct.length === 0) return markup``;
  const rest = distinct.length - MAX_WARNINGS;
  const shown = [...distinct.slice(0, MAX_WARNINGS), ...(rest > 0 ? [`And ${counted(rest, 'other')}.`] : [])];
  return markup`<aside class="warnings"><h2>Warnings</h2>${list(shown)}</aside>`;
}

export const page = ({ title, subject, facts, warnings = [], sections }: Page): string =>
  markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${CONTENT_POLICY}">
<link rel="icon" href="data:,">
<title>${title}: ${subject}</title>
<style>${trusted(STYLE)}</style>
</head>
<body>
<main>
<header><h1>${title}</h1><p>${subject}</p></header>
<dl>${facts.map(([name, value]) => markup`<div><dt>${name}</dt><dd>${value}</dd></div>`)}</dl>
${warningsBox(warnings)}
${sections}
<footer>Made by ductwave, after the method of M. S. Lytaev, Journal of Radio Electronics 2025 no. 3.</footer>
</main>
<script>${trusted(SAVE_SCRIPT)}</script>
</body>
</html>
`.source;
