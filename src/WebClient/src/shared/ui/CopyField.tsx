import { useRef, useState } from "preact/hooks";

export function CopyField({ label, text }: { label: string; text: string }) {
  const field = useRef<HTMLInputElement>(null);
  const [copied, setCopied] = useState<string>();

  // A plain HTTP page has no `navigator.clipboard`.
  function copy(): void {
    field.current?.select();
    if (document.execCommand("copy")) setCopied(text);
  }

  return (
    <div class="field-and-button">
      <label>
        {label}
        <input ref={field} readOnly value={text} onFocus={(event) => event.currentTarget.select()} />
      </label>
      <button type="button" onClick={copy}>
        {copied === text ? "Copied" : "Copy"}
      </button>
    </div>
  );
}
