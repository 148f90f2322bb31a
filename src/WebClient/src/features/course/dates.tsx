export const dateText = (instant: string): string =>
  new Date(instant).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });

export const timeZoneNote = `Times are in your time zone, ${Intl.DateTimeFormat().resolvedOptions().timeZone}. Students see them in theirs.`;

/** As a `datetime-local` field holds it. */
export function toLocal(instant: string | number): string {
  const date = new Date(instant);
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 16);
}

export const toInstant = (local: string): string => new Date(local).toISOString();

interface Props {
  label: string;
  value: string;
  min?: string;
  required?: boolean;
  onInput: (local: string) => void;
}

export function DateField({ label, onInput, ...field }: Props) {
  return (
    <label>
      {label}
      <input
        type="datetime-local"
        max="9999-01-01T00:00"
        {...field}
        onInput={(event) => onInput(event.currentTarget.value)}
      />
    </label>
  );
}
