import { useMemo } from "preact/hooks";
import { encode } from "uqr";

/** A rectangle for each run of dark modules. */
const rowPath = (row: boolean[], y: number) =>
  [...row.map(Number).join("").matchAll(/1+/g)]
    .map(({ 0: run, index }) => `M${index} ${y}h${run.length}v1H${index}z`)
    .join("");

/** Finding the best mask takes most of the time, and a random key scans with any. So one of many takes the first. */
export function QrCode({
  text,
  label = text,
  isOneOfMany = false,
}: {
  text: string;
  label?: string;
  isOneOfMany?: boolean;
}) {
  const { size, path } = useMemo(() => {
    const { size, data } = encode(text, { border: 3, ecc: "M", maskPattern: isOneOfMany ? 0 : -1 });
    return { size, path: data.map(rowPath).join("") };
  }, [text, isOneOfMany]);
  return (
    <svg
      class="qr"
      viewBox={`0 0 ${size} ${size}`}
      role="img"
      aria-label={`QR code for ${label}`}
      shape-rendering="crispEdges"
    >
      <rect width={size} height={size} fill="#fff" />
      <path d={path} fill="#000" />
    </svg>
  );
}
