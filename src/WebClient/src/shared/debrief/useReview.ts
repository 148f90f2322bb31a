import { useCallback } from "preact/hooks";
import { call } from "../api/client";
import type { ClassReview } from "../api/types";
import { type Loaded, useLoaded } from "../ui/useLoaded";

export const useReview = (id: string): Loaded<ClassReview> =>
  useLoaded(useCallback(() => call("get", "/api/markets/{id}/review", { path: { id } }), [id]));
