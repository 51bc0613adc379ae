// The controls above a list.
import { useId } from "preact/hooks";
import { words } from "./format.js";

interface PickerProps<Value> {
  label: string;
  values: readonly Value[];
  value: Value | undefined;
  onChange: (value: Value | undefined) => void;
  /** The label of choosing none. Without it, one must be chosen. */
  any?: string;
  name?: (value: Value) => string;
}

export function Picker<Value extends string>({
  label,
  values,
  value,
  onChange,
  any,
  name = words,
}: PickerProps<Value>) {
  const id = useId();
  return (
    <div class="row picker">
      <label for={id}>{label}</label>
      <select
        id={id}
        value={value ?? ""}
        onChange={({ currentTarget }) => onChange(values.find((each) => each === currentTarget.value))}
      >
        {any && <option value="">{any}</option>}
        {values.map((each) => (
          <option value={each}>{name(each)}</option>
        ))}
      </select>
    </div>
  );
}

interface SearchProps {
  label: string;
  value: string | undefined;
  onChange: (value: string) => void;
}

export function Search({ label, value, onChange }: SearchProps) {
  function onSubmit(event: SubmitEvent & { currentTarget: HTMLFormElement }): void {
    event.preventDefault();
    onChange((new FormData(event.currentTarget).get("text") as string).trim());
  }
  return (
    <form class="search" role="search" aria-label={label} onSubmit={onSubmit}>
      <input key={value} name="text" type="search" aria-label={label} placeholder={label} defaultValue={value} />
      <button>Look up</button>
    </form>
  );
}
