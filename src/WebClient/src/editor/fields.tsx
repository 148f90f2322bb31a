import { useId, useState } from "preact/hooks";
import { parseDecimal } from "../format";
import { Menu, Problem } from "../shell/parts";
import { allGoodNames, buyerNames, changed, type Json, type Path, renamed, startsWith } from "./document";
import { useEditing } from "./editing";

interface FieldProps {
  path: Path;
  label: string;
  /** What holds while it is empty. */
  otherwise?: string;
}

function useFaultAt(path: Path): string | undefined {
  const { fault } = useEditing();
  return fault?.path.length === path.length && startsWith(fault.path, path) ? fault.cause : undefined;
}

export function FaultAt({ path }: { path: Path }) {
  return <Problem text={useFaultAt(path)} />;
}

interface InputProps extends FieldProps {
  /** Takes what was typed, or says why not. */
  take: (typed: string) => string | undefined;
  isNumber?: boolean;
}

/** While she types it shows her own text, which may not yet be a value. */
function Input({ path, label, otherwise, take, isNumber }: InputProps) {
  const stored = useEditing().get(path);
  const [typing, setTyping] = useState<{ text: string; refusal?: string }>();
  const [id, fault] = [useId(), useFaultAt(path)];
  const problem = typing?.refusal ?? fault;
  return (
    <div>
      <label>
        {label}
        <input
          value={typing?.text ?? String(stored ?? "")}
          placeholder={otherwise}
          inputMode={isNumber && path.at(-1) !== "rho" ? "decimal" : undefined}
          aria-invalid={problem !== undefined}
          aria-describedby={problem && id}
          onInput={({ currentTarget: { value } }) => setTyping({ text: value, refusal: take(value) })}
          onBlur={() => setTyping(undefined)}
        />
      </label>
      <div id={id}>
        <Problem text={problem} />
      </div>
    </div>
  );
}

export function TextField(props: FieldProps) {
  const { set } = useEditing();
  return <Input {...props} take={(typed) => void set(props.path, typed || undefined)} />;
}

export function NumberField({ isRequired, ...props }: FieldProps & { isRequired?: boolean }) {
  const { set } = useEditing();
  function take(typed: string): string | undefined {
    const value = parseDecimal(typed);
    if ((isRequired || typed.trim() !== "") && !Number.isFinite(value)) return "Write a number, like 1500 or 0.5.";
    set(props.path, Number.isFinite(value) ? value : undefined);
  }
  return <Input {...props} take={take} isNumber />;
}

/** A name that others refer to, and that they follow as it changes. */
export function NameField({ path, kind }: { path: Path; kind: "good" | "buyer" }) {
  const { scenario, replace, get } = useEditing();
  function take(typed: string): string | undefined {
    const before = get(path);
    if (typed === before) return;
    if (typed.trim() === "") return "It needs a name.";
    if ((kind === "good" ? allGoodNames : buyerNames)(scenario).includes(typed))
      return `Another ${kind} has that name.`;
    replace(
      changed(typeof before === "string" ? renamed(scenario, kind, before, typed) : scenario, path, typed) as Json,
    );
  }
  return <Input path={path} label="Name" take={take} />;
}

export function MenuField({
  path,
  label,
  otherwise,
  options,
}: FieldProps & { options: (readonly [string, string])[] }) {
  const { get, set } = useEditing();
  return (
    <div>
      <Menu
        label={label}
        value={String(get(path) ?? "")}
        options={otherwise ? [["", otherwise], ...options] : options}
        onChange={(value) => set(path, value || undefined)}
      />
      <FaultAt path={path} />
    </div>
  );
}
