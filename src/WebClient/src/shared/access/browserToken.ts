import { readStored, writeStored } from "../browser/storage";

const slot = "agdmarket.browser";

/** What the server knows this browser by. It is not made by `crypto.randomUUID`, which plain HTTP pages lack. */
export function browserToken(): string {
  const kept = readStored(slot);
  if (kept) return kept;
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  const token = [...bytes].map((byte) => byte.toString(16).padStart(2, "0")).join("");
  writeStored(slot, token);
  return token;
}
