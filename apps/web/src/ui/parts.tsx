// Small pieces that every tab uses.
import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Fact, Markup } from '#internal/report';

const MOST_WARNINGS = 12;

/** The one way in for HTML. A `Markup` is made only by the reports' templates, which escape all text. */
export const Html = ({ markup }: { readonly markup: Markup }): VNode => (
  <div dangerouslySetInnerHTML={{ __html: markup.source }} />
);

export const Facts = ({ facts }: { readonly facts: readonly Fact[] }): VNode => (
  <dl>
    {facts.map(([name, value]) => (
      <div key={name}>
        <dt>{name}</dt>
        <dd>{value}</dd>
      </div>
    ))}
  </dl>
);

export const ErrorBox = ({ text }: { readonly text?: string }): VNode | null =>
  text === undefined ? null : (
    <p class="error" role="alert">
      {text}
    </p>
  );

export function Warnings({
  warnings,
  title = 'Warnings',
}: {
  readonly warnings: readonly string[];
  readonly title?: string;
}): VNode | null {
  if (warnings.length === 0) return null;
  return (
    <aside class="warnings" aria-label={title}>
      <h2>{title}</h2>
      <ul>
        {warnings.slice(0, MOST_WARNINGS).map((warning) => (
          <li key={warning}>{warning}</li>
        ))}
        {warnings.length > MOST_WARNINGS && <li>And {warnings.length - MOST_WARNINGS} more.</li>}
      </ul>
    </aside>
  );
}

export const Labelled = ({
  label,
  children,
}: {
  readonly label: string;
  readonly children: ComponentChildren;
}): VNode => (
  <label class="field">
    <span>{label}</span>
    {children}
  </label>
);

interface ChoiceProps<Key> {
  readonly label: string;
  readonly value: Key | undefined;
  readonly choices: readonly (readonly [value: Key, text: string])[];
  /** Shown while the value is none of the choices. */
  readonly otherwise?: string;
  readonly onChoose: (value: Key) => void;
}

export function Choice<Key extends string>({
  label,
  value,
  choices,
  otherwise = '',
  onChoose,
}: ChoiceProps<Key>): VNode {
  const chosen = choices.findIndex(([key]) => key === value);
  return (
    <Labelled label={label}>
      <select
        aria-label={label}
        value={chosen}
        onChange={({ currentTarget }) => onChoose(choices[Number(currentTarget.value)][0])}
      >
        {chosen < 0 && (
          <option value={-1} disabled>
            {otherwise}
          </option>
        )}
        {choices.map(([key, text], i) => (
          <option key={key} value={i}>
            {text}
          </option>
        ))}
      </select>
    </Labelled>
  );
}

interface NumberProps {
  readonly label: string;
  readonly value: number | undefined;
  readonly placeholder?: string;
  readonly min?: number;
  /** With `undefined` for a field that was cleared. */
  readonly onEnter: (value: number | undefined) => void;
}

/** Only a new value replaces its text, so that a picture that arrives meanwhile does not undo the user's typing. */
export function NumberInput({ label, value, placeholder, min, onEnter }: NumberProps): VNode {
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => void (input.current && (input.current.value = String(value ?? ''))), [value]);
  return (
    <Labelled label={label}>
      <input
        ref={input}
        type="number"
        step="any"
        min={min}
        placeholder={placeholder}
        onChange={({ currentTarget: field }) =>
          field.reportValidity() && onEnter(field.value === '' ? undefined : field.valueAsNumber)
        }
      />
    </Labelled>
  );
}
