// Any field, and those that hold others.
import type { ComponentChildren } from "preact";
import { asJsonText, childName, type Draft, draftOf, JsonText, MISSING, type Problems, valueOf } from "./draft.js";
import type { Field, FieldOf } from "./fields.js";
import { type ControlProps, Input, useNotes } from "./input.js";

const Small = ({ label, onClick, children }: { label?: string; onClick: () => void; children: string }) => (
  <button type="button" class="small" aria-label={label} onClick={onClick}>
    {children}
  </button>
);

/** A new item or group, with its defaults. */
const fresh = (field: Field): Draft => draftOf(field, field.kind === "group" && !field.initial ? {} : undefined);

function Fieldset(props: ControlProps & { tools?: ComponentChildren; children: ComponentChildren }) {
  const { field, draft, onChange, tools, children } = props;
  const { ties, notes } = useNotes(props);
  const isEmpty = Array.isArray(draft) && draft.length === 0;
  return (
    <fieldset {...ties} tabIndex={-1}>
      <legend>{field.label}</legend>
      {notes}
      {children}
      <div class="row">
        {tools}
        {!field.required && draft !== undefined && (
          <Small label={`Unset ${field.label}`} onClick={() => onChange(undefined)}>
            Unset
          </Small>
        )}
        {!field.required && (isEmpty || draft === undefined) && (
          <span class="muted">{isEmpty ? "An empty list" : "Not set"}</span>
        )}
      </div>
    </fieldset>
  );
}

export function Members({ field, name, draft, problems, onChange }: ControlProps<FieldOf<"group">>) {
  if (!(draft instanceof Map)) return null;
  return (
    <>
      {field.fields.map(([key, each]) => (
        <Control
          key={key}
          field={each}
          name={childName(name, key)}
          draft={draft.get(key)}
          problems={problems}
          onChange={(changed) => onChange(new Map(draft).set(key, changed))}
        />
      ))}
    </>
  );
}

/** Switches between fields and JSON, unless that would lose something that was typed. */
function JsonSwitch({ field, name, draft, onChange }: ControlProps) {
  const problems: Problems = new Map();
  const value = valueOf(field, draft, name, problems);
  const isJson = draft instanceof JsonText;
  const other = isJson ? draftOf(field, value) : asJsonText(value);
  const losesInput = [...problems.values()].some((problem) => problem !== MISSING);
  return (
    <button
      type="button"
      class="small"
      disabled={losesInput || (isJson && other instanceof JsonText)}
      onClick={() => onChange(other)}
    >
      {isJson ? "Edit as a form" : "Edit as JSON"}
    </button>
  );
}

function Group(props: ControlProps<FieldOf<"group">>) {
  const { field, draft, onChange } = props;
  const tools = draft ? (
    field.offersJson && <JsonSwitch {...props} />
  ) : (
    <Small label={`Set ${field.label}`} onClick={() => onChange(fresh(field))}>
      Set
    </Small>
  );
  return (
    <Fieldset {...props} tools={tools}>
      {draft instanceof JsonText ? (
        <Input {...props} field={{ kind: "json", label: "JSON", required: true, secret: field.secret }} />
      ) : (
        <Members {...props} />
      )}
    </Fieldset>
  );
}

function List(props: ControlProps<FieldOf<"list">>) {
  const { field, name, draft, problems, onChange } = props;
  const items = Array.isArray(draft) ? draft : [];
  const add = (
    <Small label={`Add to ${field.label}`} onClick={() => onChange([...items, fresh(field.item)])}>
      Add
    </Small>
  );
  return (
    <Fieldset {...props} tools={add}>
      {items.map((item, index) => (
        <div class="list-item">
          <Control
            field={{ ...field.item, label: `${field.item.label} ${index + 1}` }}
            name={childName(name, index)}
            draft={item}
            problems={problems}
            onChange={(changed) => onChange(items.with(index, changed))}
          />
          <Small label={`Remove ${field.item.label} ${index + 1}`} onClick={() => onChange(items.toSpliced(index, 1))}>
            Remove
          </Small>
        </div>
      ))}
    </Fieldset>
  );
}

function Choices(props: ControlProps<FieldOf<"choices">>) {
  const chosen = Array.isArray(props.draft) ? props.draft : [];
  const toggle = (index: number) =>
    props.onChange(chosen.includes(index) ? chosen.filter((each) => each !== index) : [...chosen, index]);
  return (
    <Fieldset {...props}>
      <div class="choices">
        {props.field.options.map(({ label }, index) => (
          <label>
            <input type="checkbox" checked={chosen.includes(index)} onChange={() => toggle(index)} />
            {label}
          </label>
        ))}
      </div>
    </Fieldset>
  );
}

export function Control(props: ControlProps) {
  const { field, draft } = props;
  if (field.kind === "group") return <Group {...props} field={field} />;
  if (draft instanceof JsonText) return <Input {...props} />;
  if (field.kind === "list") return <List {...props} field={field} />;
  return field.kind === "choices" ? <Choices {...props} field={field} /> : <Input {...props} />;
}
