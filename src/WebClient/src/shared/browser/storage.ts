/** Where the browser forbids lasting storage, a value lasts as long as the tab, or failing that its history entry. */
const stores = [() => localStorage, () => sessionStorage];
const fallback = new Map<string, string | null>(history.state?.stored);

export function readStored(slot: string): string | null {
  for (const store of stores) {
    try {
      return store().getItem(slot);
    } catch {
      // This store is forbidden, so the next is tried.
    }
  }
  return fallback.get(slot) ?? null;
}

export function writeStored(slot: string, value: string | null): void {
  for (const store of stores) {
    try {
      if (value === null) {
        store().removeItem(slot);
      } else {
        store().setItem(slot, value);
      }
      return;
    } catch {
      // This store is forbidden or full, so the next is tried.
    }
  }
  fallback.set(slot, value);
  try {
    history.replaceState({ ...history.state, stored: [...fallback] }, "");
  } catch {
    // Browsers limit how often this may be done. The next change is kept.
  }
}

/** Loads a page of this site, which finds what was stored even where the browser forbids all storage. */
export function goTo(path: string, { replace = false } = {}): void {
  if (fallback.size > 0) {
    history.replaceState({ stored: [...fallback] }, "", path);
    location.reload();
  } else if (replace) {
    location.replace(path);
  } else {
    location.assign(path);
  }
}
