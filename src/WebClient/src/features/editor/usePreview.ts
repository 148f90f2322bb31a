import { useEffect, useState } from "preact/hooks";
import { editorKey } from "../../shared/access/keys";
import { ApiError } from "../../shared/api/ApiError";
import { call } from "../../shared/api/client";
import type { Preview } from "../../shared/api/types";
import { type Json, valueAt } from "../../shared/scenarios/json";

export interface Previewed {
  /** The last that worked. */
  preview?: Preview;
  error?: ApiError;
  /** How long a game lasts that does not say. It is known once such a game has been previewed. */
  defaultGameDays?: number;
  isCurrent: boolean;
}

const pauseMilliseconds = 350;

interface State extends Omit<Previewed, "isCurrent"> {
  /** The scenario that the server last answered about. */
  scenario?: Json;
}

const isGameOfDefaultLength = (scenario: Json) =>
  valueAt(scenario, ["game"]) !== undefined && valueAt(scenario, ["days"]) === undefined;

/** Has the server check and simulate the scenario, whenever typing pauses. */
export function usePreview(scenario: Json): Previewed {
  const [state, setState] = useState<State>({});
  useEffect(() => {
    const outdated = new AbortController();

    async function refresh(): Promise<void> {
      try {
        const file = new Blob([JSON.stringify(scenario)]);
        const preview = await call("post", "/api/preview", { key: editorKey(), file, signal: outdated.signal });
        setState((last) => ({
          scenario,
          preview,
          defaultGameDays: isGameOfDefaultLength(scenario) ? preview.days : last.defaultGameDays,
        }));
      } catch (error) {
        if (outdated.signal.aborted || !(error instanceof ApiError)) return;
        setState((last) => ({ ...last, scenario, error }));
      }
    }

    const timer = setTimeout(refresh, pauseMilliseconds);
    return () => {
      clearTimeout(timer);
      outdated.abort();
    };
  }, [scenario]);
  const { preview, error, defaultGameDays } = state;
  return { preview, error, defaultGameDays, isCurrent: state.scenario === scenario };
}
