import { Icon } from "./icon.js";

/** Each step is a title and a line about it. `reached` counts those that are done. */
export const Steps = ({ of, reached }: { of: [string, string][]; reached: number }) => (
  <ol class="steps">
    {of.map(([title, about], index) => (
      <li aria-current={index === reached ? "step" : undefined} class={index < reached ? "done" : undefined}>
        <span class="step-mark">{index < reached ? <Icon name="check" /> : index + 1}</span>
        <div>
          <strong>{title}</strong>
          {index < reached && <span class="unseen">Done.</span>}
          <p class="muted">{about}</p>
        </div>
      </li>
    ))}
  </ol>
);
