import type { JsonScalar } from '../../json/json.js'
import type { DocSet } from '../doc-set.js'
import type { Input } from '../input.js'
import type { Shard } from '../shard.js'
import type { Mark } from './text/mark.js'

/** A clause that has been read and checked, and is not yet tied to any index. */
export interface Query {
  /** Throws what the server's shard would throw. */
  bind(scope: QueryScope): Matcher
  /** Set on `match_none`, which matches nothing without being rewritten. */
  readonly isVoid?: boolean
  /** Set on `match_all`, likewise. */
  readonly isFull?: boolean
  /** Undefined where a server's shard would leave the clause, and all inside it, as written. */
  rewrite?(shard: Shard): Rewriting | undefined
}

/**
 * A server simplifies a clause before it builds it: to one that matches nothing or everything, or in some other way.
 * That shows, since what it drops raises no error and gives no names or inner hits.
 */
export type Rewriting = 'nothing' | 'everything' | 'other'

export interface QueryScope {
  readonly shard: Shard
  /** The nested path whose documents the clause will be asked about, '' for top-level ones. */
  readonly nestedPath: string
  /** The boosts of the clauses around, multiplied. A `min_score` is held against the boosted score. */
  readonly boost?: number
  /** Set where the scores are not needed. A server then drops the boosts before it holds a score against a `min_score`. */
  readonly isUnscored?: boolean
  /** The boost of a `bool` around, which reaches its filters or not by how a server simplifies it. */
  readonly possibleBoost?: number
  /** Where given, clauses with a `_name` add themselves, for `matched_queries`. */
  readonly named?: Map<string, Matcher>
  /** Where given, clauses with `inner_hits` add themselves. */
  readonly innerHits?: InnerHitsSource[]
}

export interface Matcher {
  /** Those of the candidates that match. */
  filter(candidates: DocSet): DocSet
  /**
   * The score of each of some documents that are known to match, in their order. A `boost` is handed down to the
   * leaves, as on a server, since multiplying afterwards would round differently.
   */
  scores(matches: DocSet, boost?: number): Float32Array
  /** Set where the clause is no more than the sum of those of these that match. */
  readonly alternatives?: readonly Matcher[]
  /** Set on a scored term or fuzzy word, and the same for the same field and term. */
  readonly termKey?: string
  /** The inner clauses whose words may be highlighted. */
  readonly parts?: readonly Matcher[]
  /** The words that this clause itself looks for. */
  readonly mark?: Mark
  /** Set on the clauses that `bool` or a highlighter treats in a way of its own. */
  readonly role?: 'join' | 'function_score' | 'script' | 'constant_score' | 'blended' | 'combined' | 'min_score'
  /** Set by a range or a term on a number or a date, in the terms of its column and with both ends included. */
  readonly span?: { readonly field: string; readonly from: number; readonly to: number }
  /** Set by a range on an indexed number or date: the same range, but starting just past a value, at one end. */
  readonly resumed?: (after: JsonScalar, descending: boolean) => Matcher
  /** Set by `exists` on a number or a date: the field's name. */
  readonly exists?: string
  /** Set by `constant_score` and `function_score`: the clause to which they give other scores. */
  readonly rescored?: Matcher
  /** Set where a server can look up how many documents match. It gives those of the matches that the index counts. */
  readonly precounted?: (matches: DocSet) => DocSet
  /** How many leaves count against the limit on clauses: 1 unless given. */
  readonly leafCount?: number
}

/** Reads a clause inside another. */
export type InnerParser = (input: Input) => Query
export type ClauseParser = (input: Input, inner: InnerParser) => Query

/** What a nested or join clause offers the stage that fetches its inner hits. */
export interface InnerHitsSource {
  readonly relation: 'nested' | 'join'
  /** The nested path or the relation's name, which names the inner hits unless their options do. */
  readonly defaultName: string
  /** The `inner_hits` object, still unread. */
  readonly options: Input
  /** The inner clause, with the scope that it was bound in: that holds the names and inner hits further down. */
  readonly query: Query
  readonly matcher: Matcher
  readonly scope: QueryScope
  /** The live nested objects, children or parent of a hit, whether they match or not. */
  related(doc: number): DocSet
}
