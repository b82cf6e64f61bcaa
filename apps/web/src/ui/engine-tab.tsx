import type { VNode } from 'preact';
import type { Costs, Derivatives, Typed } from '../compute/engine.js';
import type { Outcome } from '../compute/host.js';
import { costs, derivatives, FUNCTIONS, typed } from '../state/engine.js';
import { Choice, ErrorBox, Facts, Html, Labelled, Warnings } from './parts.js';
import { Figures } from './picture.js';

const bound = (
  key: keyof Typed,
): {
  value: string;
  spellcheck: boolean;
  onInput: (event: { currentTarget: { value: string } }) => void;
} => ({
  value: typed.value[key],
  spellcheck: false,
  onInput: ({ currentTarget }) => (typed.value = { ...typed.value, [key]: currentTarget.value }),
});

const MARKS = { right: '✓', wrong: '✕', 'cannot tell': '?' };

const Found = ({ found }: { readonly found: Derivatives }): VNode => (
  <>
    <section aria-label="Formulas">
      <h2>The derivative’s formula</h2>
      <pre tabIndex={0}>{[`f = ${found.value} at this point`, ...found.formulas].join('\n')}</pre>
      {found.formulaNote && <p class="note lines">{found.formulaNote}</p>}
    </section>
    <section aria-label="Verdict">
      <h2>The checker’s verdict</h2>
      <p role="status">
        <strong class={`badge ${found.verdict === 'right' ? 'good' : 'bad'}`}>{MARKS[found.verdict]}</strong>{' '}
        {found.message}
      </p>
      <Html markup={found.table} />
    </section>
  </>
);

function Cost({ outcome }: { readonly outcome?: Outcome<Costs> }): VNode {
  if (!outcome) return <p role="status">Timing each mode…</p>;
  if ('error' in outcome) return <ErrorBox text={outcome.error} />;
  const { facts, pictures, table } = outcome.value;
  return (
    <>
      <Facts facts={facts} />
      <Warnings warnings={outcome.warnings} />
      <Figures pictures={pictures} />
      <Html markup={table} />
      <p class="note">
        Timed in this browser. The page never runs your text as JavaScript, so the value and the differences
        are interpreted too, and are slower here than in <code>ductwave cost</code>.
      </p>
    </>
  );
}

export function EngineTab(): VNode {
  const [outcome, names] = [derivatives.value, Object.keys(FUNCTIONS)];
  return (
    <>
      <p>
        Type a function in ordinary JavaScript. Its derivatives are exact, and are then checked against finite
        differences.
      </p>
      <div class="fields">
        <Choice
          label="Example function"
          value={names.find((name) => FUNCTIONS[name] === typed.value)}
          choices={names.map((name) => [name, name])}
          otherwise="your own"
          onChoose={(name) => (typed.value = FUNCTIONS[name])}
        />
        <Labelled label="Point">
          <input {...bound('point')} />
        </Labelled>
        <Labelled label="Counts of inputs to time">
          <input placeholder="the point’s own" {...bound('sizes')} />
        </Labelled>
      </div>
      <div class="figures">
        <label class="field text">
          <span>Function</span>
          <textarea aria-label="Function" rows={6} {...bound('source')} />
        </label>
        <label class="field text">
          <span>Your gradient, if you want it judged</span>
          <textarea
            aria-label="Your gradient"
            rows={6}
            placeholder="([x, y]) => [2 * x, 1]"
            {...bound('gradient')}
          />
        </label>
      </div>
      {!outcome && <p role="status">Differentiating…</p>}
      {outcome && 'error' in outcome && <ErrorBox text={outcome.error} />}
      {outcome && 'value' in outcome && (
        <>
          <Found found={outcome.value} />
          <section aria-label="Cost">
            <h2>The cost of each mode</h2>
            <Cost outcome={costs.value} />
          </section>
        </>
      )}
    </>
  );
}
