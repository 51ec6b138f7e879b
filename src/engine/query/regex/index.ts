export type { TextPattern } from './automaton.js'
export { luceneRegex } from './lucene-regex.js'
export { luceneWildcard } from './wildcard.js'
