/** Those of the request that is being answered. A request runs from start to end with no pause, so there is only one. */
let pending: Set<string> | undefined

/** Runs `work`, and gives its result with the texts for the reply's `Warning` headers. */
export function withWarnings<Result>(work: () => Result): [result: Result, warnings: string[]] {
  const [outer, own] = [pending, new Set<string>()]
  pending = own
  try {
    return [work(), [...own]]
  } finally {
    pending = outer
  }
}

export function warn(text: string): void {
  pending?.add(text)
}

export const renamed = (old: string, name: string): string =>
  `Deprecated field [${old}] used, expected [${name}] instead`

export const replaced = (old: string, by: string): string => `Deprecated field [${old}] used, replaced by [${by}]`

export const ID_FIELDDATA =
  'Loading the fielddata on the _id field is deprecated and will be removed in future versions. If you require ' +
  'sorting or aggregating on this field you should also include the id in the body of your documents, and map this ' +
  'field as a keyword field that has [doc_values] enabled'
