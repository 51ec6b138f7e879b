import { illegalArgument } from '../../engine/errors.js'
import type { IndexOptions, WildcardState } from '../state/resolve.js'
import type { Params } from './params.js'

export const INDEX_OPTIONS = ['ignore_unavailable', 'allow_no_indices', 'expand_wildcards', 'ignore_throttled']

export function indexOptions(params: Params, defaults: IndexOptions): IndexOptions {
  const allowNone = params.boolean('allow_no_indices')
  return {
    ...defaults,
    expand: params.list('expand_wildcards')?.reduce(addState, []) ?? defaults.expand,
    ignoreUnavailable: params.boolean('ignore_unavailable') ?? defaults.ignoreUnavailable,
    requireIndices: allowNone === undefined ? defaults.requireIndices : !allowNone,
  }
}

function addState(states: WildcardState[], word: string): WildcardState[] {
  if (word === 'none') return []
  if (word === 'all') return ['open', 'closed', 'hidden']
  if (word === 'open' || word === 'closed' || word === 'hidden') return [...states, word]
  throw illegalArgument(`No valid expand wildcard value [${word}]`)
}
