/** Which requests a handler takes. An empty list allows everything. */
export interface Mapping {
  /** The template within the context path, such as `/items/{id}`. */
  readonly path: string;
  readonly methods: readonly string[];
  readonly consumes: readonly string[];
  readonly produces: readonly string[];
  /** Such as `ItemController.find`. */
  readonly name: string;
}
