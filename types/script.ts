import type { Optional } from './helpers.js'

/** Painless source, or a script with parameters, or a stored script by its `id`. */
export type Script =
  | string
  | Optional<{
      source: string
      id: string
      lang: string
      params: Readonly<Record<string, unknown>>
      options: Readonly<Record<string, string>>
    }>
