import type { VNode } from 'preact';
import type { Field } from '../compute/fields.js';
import { fields, setField } from '../state/coverage.js';
import { remember, scenario, setText } from '../state/project.js';
import { Choice, NumberInput } from './parts.js';

function Control({ field }: { readonly field: Field }): VNode {
  const { label, path } = field;
  if ('choices' in field) {
    const choices = Object.keys(field.choices).map((name) => [name, name] as const);
    const choose = (name: string): void => void setField(path, field.choices[name]);
    return (
      <Choice
        label={label}
        value={field.chosen}
        choices={choices}
        otherwise="as in the text"
        onChoose={choose}
      />
    );
  }
  const enter = (value?: number): void =>
    void setField(path, value && Number((value * field.unit).toPrecision(12)));
  return <NumberInput label={label} value={field.value} onEnter={enter} />;
}

export const ScenarioFields = (): VNode => (
  <div class="fields">
    {fields.value.map((field) => (
      <Control key={field.label} field={field} />
    ))}
  </div>
);

export const ScenarioTextArea = (): VNode => (
  <label class="field text">
    <span>{scenario.value.name}: the whole scenario, as the command reads it</span>
    <textarea
      aria-label="Scenario text"
      rows={14}
      wrap="off"
      spellcheck={false}
      value={scenario.value.text}
      onBeforeInput={({ currentTarget }) => {
        // One spell of typing is one step of Undo.
        if (!currentTarget.dataset.isTyping) remember();
        currentTarget.dataset.isTyping = 'yes';
      }}
      onBlur={({ currentTarget }) => delete currentTarget.dataset.isTyping}
      onInput={({ currentTarget }) => setText(currentTarget.value)}
    />
  </label>
);
