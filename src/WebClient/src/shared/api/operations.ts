import type { paths } from "../../../obj/openapi";
import type { JsonText } from "./bodies";

// These types read what each route takes and answers from the generated `paths`.

export type Method = "get" | "post" | "put" | "delete";

/** The routes that have this method. */
export type Route<M extends Method> = {
  [R in keyof paths]: paths[R][M] extends { responses: object } ? R : never;
}[keyof paths];

type Operation<M extends Method, R extends Route<M>> = paths[R][M];

/** The `path` and `query` parameters. */
type ParametersOf<O> = O extends { parameters: infer P } ? Pick<P, keyof P & ("path" | "query")> : never;

/** The bodies that an operation takes, by media type. */
type BodiesOf<O> = O extends { requestBody?: { content: infer Bodies } } ? Bodies : unknown;

type BodyIn<Bodies, MediaType> = MediaType extends keyof Bodies ? NonNullable<Bodies[MediaType]> : never;

/** The fields of a body, any of which may be given as `Other`. */
type FieldsOr<Body, Other> = { [Field in keyof Body]: Body[Field] | Other };

/** The option that carries a body of each media type. */
interface BodyOptions<Bodies> {
  "application/json": { json: FieldsOr<BodyIn<Bodies, "application/json">, JsonText> };
  "multipart/form-data": { form: FieldsOr<BodyIn<Bodies, "multipart/form-data">, Blob> };
  "application/octet-stream": { file: Blob };
}

type BodyOption<Bodies> = unknown extends Bodies
  ? unknown
  : BodyOptions<Bodies>[keyof Bodies & keyof BodyOptions<Bodies>];

export interface CommonOptions {
  /** The admin key, a host key or a seat key. */
  key?: string | null;
  signal?: AbortSignal;
  /** Whether the request outlives the page. */
  keepalive?: boolean;
}

/** All that a request to one route may and must be given. */
export type OptionsOf<M extends Method, R extends Route<M>> = CommonOptions &
  ParametersOf<Operation<M, R>> &
  BodyOption<BodiesOf<Operation<M, R>>>;

export type QueryOf<M extends Method, R extends Route<M>> =
  Operation<M, R> extends { parameters: { query?: infer Query } } ? NonNullable<Query> : never;

export type FormOf<M extends Method, R extends Route<M>> = BodyIn<BodiesOf<Operation<M, R>>, "multipart/form-data">;

type SuccessOf<O> = O extends { responses: infer Responses } ? Responses[keyof Responses & (200 | 201 | 204)] : never;

type JsonIn<Response> = Response extends { content: { "application/json": infer Answer } } ? Answer : undefined;

/** The JSON that a route answers when it succeeds, or undefined if it has none. */
export type AnswerOf<M extends Method, R extends Route<M>> = JsonIn<SuccessOf<Operation<M, R>>>;
