import { camelCase, gatherOptions } from '../arguments.js'
import { runCallback } from '../callbacks.js'
import { QUERY, isPlainObject, print, snapshot, type BuiltQuery, type Options } from '../snapshot.js'
import { CLAUSES, type Clause } from './clauses.js'

class QueryNode implements BuiltQuery {
  readonly [QUERY]: BuiltQuery[typeof QUERY]

  constructor(json: unknown, raw: boolean) {
    this[QUERY] = { json, raw }
    Object.freeze(this)
  }

  toJSON(): unknown {
    return print(this)
  }
}

/** Copies a caller's value, and calls each `q => …` inside it. */
export function withQueries(value: unknown): unknown {
  // A callback that returns nothing leaves NaN, which is refused, where `undefined` would be dropped in silence.
  return snapshot(value, (build) => runCallback(() => withQueries(build(queryFactory()))) || Number.NaN)
}

const isSkipped = (clause: unknown): boolean => clause === false || clause === null || clause === undefined

/** Drops the clauses of a `bool` whose condition was not met. `0` and `''` stay, for the check to refuse them. */
function withoutSkipped(options: Options): Options {
  const kept: Record<string, unknown> = { ...options }
  for (const occurrence of CLAUSES.bool.queries) {
    const clauses = options[occurrence]
    if (Array.isArray(clauses)) kept[occurrence] = clauses.filter((clause) => !isSkipped(clause))
    else if (isSkipped(clauses)) kept[occurrence] = undefined
  }
  return kept
}

/** Tells a pasted query from the options that may stand in its place. */
function isQueryJson(value: Options, { options, queries = [] }: Clause): boolean {
  const [name, ...others] = Object.keys(value)
  if (name === undefined || others.length > 0 || !queries.includes('query')) return false
  return Object.hasOwn(CLAUSES, name) && !options.includes(name)
}

function clauseBody(clause: Clause, args: readonly unknown[]): unknown {
  const { form, leading = [] } = clause
  if (!form) return gatherOptions(leading, args, (argument) => isQueryJson(argument, clause))
  const [field, ...rest] = args
  if (form === 'inline') return { [String(field)]: rest[0] ?? null, ...(rest[1] as Options | undefined) }
  const options = gatherOptions(leading, rest)
  const [main] = leading
  // The manuals' short form, `{ term: { type: 'hat' } }`.
  const isShort = rest[1] === undefined && !isPlainObject(rest[0]) && (main === 'value' || main === 'query')
  return { [String(field)]: isShort ? (rest[0] ?? null) : options }
}

function build(name: string, clause: Clause, args: readonly unknown[]): QueryNode {
  const body = clauseBody(clause, args)
  return new QueryNode(
    withQueries({ [name]: name === 'bool' && isPlainObject(body) ? withoutSkipped(body) : body }),
    false,
  )
}

type QueryFactory = Readonly<Record<string, (...args: unknown[]) => QueryNode>>
let factory: QueryFactory | undefined

/** The `q` of a callback. It knows no index: a query is checked when it joins a search, where its path is known. */
function queryFactory(): QueryFactory {
  return (factory ??= Object.freeze({
    ...Object.fromEntries(
      Object.entries<Clause>(CLAUSES).map(([name, clause]) => [
        camelCase(name),
        (...args: unknown[]) => build(name, clause, args),
      ]),
    ),
    raw: (json: unknown) => new QueryNode(withQueries(json), true),
  }))
}
