import type { ComponentChildren } from "preact";
import { useId, useState } from "preact/hooks";
import { joinDuration, splitDuration } from "../base/duration";
import { t } from "../base/preferences";
import { instantOf, iso, wallClock } from "../base/time";
import { word } from "../base/words";

export interface Input<T> {
  label: string;
  value: T;
  onChange: (value: T) => void;
  hint?: string;
  required?: boolean;
}

function Field({
  label,
  hint,
  children,
}: {
  label: string;
  hint?: string;
  children: (id: string) => ComponentChildren;
}) {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      {children(id)}
      {hint && <small>{hint}</small>}
    </div>
  );
}

export function Text({
  label,
  value,
  onChange,
  hint,
  required,
  secret,
  lines,
  placeholder,
  suggestions,
}: Input<string> & {
  secret?: boolean;
  lines?: boolean;
  placeholder?: string;
  suggestions?: string[];
}) {
  const shared = {
    value,
    required,
    placeholder,
    onInput: (event: Event) =>
      onChange((event.target as HTMLInputElement).value),
  };
  return (
    <Field label={label} hint={hint}>
      {(id) => (
        <>
          {lines ? (
            <textarea id={id} rows={6} {...shared} />
          ) : secret ? (
            <input
              id={id}
              type="password"
              autocomplete="new-password"
              {...shared}
            />
          ) : suggestions ? (
            <input
              id={id}
              type="text"
              list={`${id}-list`}
              autocomplete="off"
              {...shared}
            />
          ) : (
            <input id={id} type="text" autocomplete="off" {...shared} />
          )}
          {suggestions && (
            <datalist id={`${id}-list`}>
              {suggestions.map((each) => (
                <option key={each} value={each} />
              ))}
            </datalist>
          )}
        </>
      )}
    </Field>
  );
}

export type Choices = readonly (string | readonly [string, string])[];

/** With `none`, the field may be left empty, and `none` is the text of the empty choice. */
export function Select({
  label,
  value,
  onChange,
  hint,
  required,
  choices,
  none,
}: Input<string> & { choices: Choices; none?: string }) {
  const pairs = choices.map((each) =>
    typeof each === "string" ? [each, word(each)] : each,
  );
  if (!pairs.some(([key]) => key === value) && value !== "")
    pairs.push([value, value]);
  return (
    <Field label={label} hint={hint}>
      {(id) => (
        <select
          id={id}
          value={value}
          required={required}
          onChange={(event) => onChange(event.currentTarget.value)}
        >
          {(none !== undefined || value === "") && (
            <option value="">{none}</option>
          )}
          {pairs.map(([key, text]) => (
            <option key={key} value={key}>
              {text}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

export function Check({
  label,
  value,
  onChange,
  hint,
  bare,
}: Input<boolean> & { bare?: boolean }) {
  const box = (
    <input
      type="checkbox"
      checked={value}
      aria-label={bare ? label : undefined}
      onChange={(event) => onChange(event.currentTarget.checked)}
    />
  );
  return bare ? (
    box
  ) : (
    <label class="check" title={hint}>
      {box}
      {label}
    </label>
  );
}

export function Colour({ label, value, onChange }: Input<string>) {
  return (
    <Field label={label}>
      {(id) => (
        <input
          id={id}
          type="color"
          value={value || "#000000"}
          onInput={(event) => onChange(event.currentTarget.value)}
        />
      )}
    </Field>
  );
}

export function Search({ value, onChange }: Omit<Input<string>, "label">) {
  const label = t("Search", "Suchen");
  return (
    <input
      type="search"
      aria-label={label}
      placeholder={label}
      value={value}
      onInput={(event) => onChange(event.currentTarget.value)}
    />
  );
}

/** Edits an ISO 8601 instant, which the user types as a local time of the display zone. */
export function Time({ label, value, onChange, required }: Input<string>) {
  const [draft, setDraft] = useState<string>();
  const time = Date.parse(value);
  return (
    <Field label={label}>
      {(id) => (
        <input
          id={id}
          type="datetime-local"
          step="0.001"
          min="1900-01-01T00:00"
          max="2200-01-01T00:00"
          required={required}
          value={draft ?? (Number.isNaN(time) ? "" : wallClock(time))}
          onBlur={(event) =>
            event.currentTarget.validity.valid && setDraft(undefined)
          }
          onInput={({ currentTarget: input }) => {
            setDraft(input.value);
            const typed =
              input.value && !input.validity.rangeOverflow
                ? instantOf(input.value, time)
                : undefined;
            input.setCustomValidity(
              input.value && typed === undefined
                ? t(
                    "The clock skips this time.",
                    "Diese Uhrzeit wird übersprungen.",
                  )
                : "",
            );
            if (input.validity.valid)
              onChange(typed === undefined ? "" : iso(typed));
          }}
        />
      )}
    </Field>
  );
}

const UNITS = () =>
  [
    ["PT#S", t("seconds", "Sekunden")],
    ["PT#M", t("minutes", "Minuten")],
    ["PT#H", t("hours", "Stunden")],
    ["P#D", t("days", "Tage")],
    ["P#W", t("weeks", "Wochen")],
    ["P#M", t("months", "Monate")],
    ["P#Y", t("years", "Jahre")],
  ] as const;

/** Edits an ISO 8601 duration as a number and a unit. Any other text stays as it is typed. */
export function Duration({
  label,
  value,
  onChange,
  hint,
  required,
  long,
}: Input<string> & { long?: boolean }) {
  const [chosen, setChosen] = useState(long ? "P#D" : "PT#S");
  const { amount, unit = chosen } = splitDuration(value);
  const join = (text: string, nextUnit: string) => {
    setChosen(nextUnit);
    onChange(joinDuration(text, nextUnit));
  };
  return (
    <Field label={label} hint={hint}>
      {(id) => (
        <div class="joined">
          <input
            id={id}
            type="text"
            value={amount}
            required={required}
            onInput={(event) => join(event.currentTarget.value, unit)}
          />
          <select
            aria-label={t("Unit of time", "Zeiteinheit")}
            value={unit}
            onChange={(event) => join(amount, event.currentTarget.value)}
          >
            {UNITS().map(([form, name]) => (
              <option key={form} value={form}>
                {name}
              </option>
            ))}
          </select>
        </div>
      )}
    </Field>
  );
}

/** A list of texts. A typed text joins the list on Enter, or when the user leaves the field. */
export function Chips({
  label,
  value,
  onChange,
  hint,
  choices,
}: Input<string[]> & { choices?: string[] }) {
  const [draft, setDraft] = useState("");
  const add = (text: string) => {
    if (text && !value.includes(text)) onChange([...value, text]);
    setDraft("");
  };
  return (
    <Field label={label} hint={hint}>
      {(id) => (
        <>
          {choices ? (
            <select
              id={id}
              value=""
              onChange={(event) => add(event.currentTarget.value)}
            >
              <option value="" />
              {choices
                .filter((each) => !value.includes(each))
                .map((each) => (
                  <option key={each}>{each}</option>
                ))}
            </select>
          ) : (
            <input
              id={id}
              type="text"
              value={draft}
              onInput={(event) => setDraft(event.currentTarget.value)}
              onBlur={() => add(draft)}
              onKeyDown={(event) => {
                if (event.key !== "Enter" || !draft) return;
                event.preventDefault();
                add(draft);
              }}
            />
          )}
          {value.length > 0 && (
            <div class="chips">
              {value.map((each) => (
                <button
                  key={each}
                  type="button"
                  title={t("Remove", "Entfernen")}
                  onClick={() =>
                    onChange(value.filter((other) => other !== each))
                  }
                >
                  {each} ×
                </button>
              ))}
            </div>
          )}
        </>
      )}
    </Field>
  );
}

/** The list with or without the item. */
export const toggled = <T,>(list: T[], item: T, on: boolean) => [
  ...list.filter((each) => each !== item),
  ...(on ? [item] : []),
];
