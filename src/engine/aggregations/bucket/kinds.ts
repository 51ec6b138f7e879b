import type { Kind } from '../aggregation.js'
import { adjacencyMatrix, filter, filters } from './subsets/filters.js'
import { global, missing } from './subsets/global-and-missing.js'
import { children, nested, parent, reverseNested } from './subsets/relatives.js'
import { randomSampler } from './subsets/random-sampler.js'
import { diversifiedSampler, sampler } from './subsets/samplers.js'
import { multiTerms } from './terms/multi-terms.js'
import { significantTerms } from './terms/significant-terms.js'
import { significantText } from './terms/significant-text.js'
import { rareTerms, terms } from './terms/terms.js'

export const TERM_KINDS: Record<string, Kind> = {
  terms,
  multi_terms: multiTerms,
  rare_terms: rareTerms,
  significant_terms: significantTerms,
  significant_text: significantText,
}

export const SUBSET_KINDS: Record<string, Kind> = {
  filter,
  filters,
  adjacency_matrix: adjacencyMatrix,
  global,
  missing,
  nested,
  reverse_nested: reverseNested,
  children,
  parent,
  sampler,
  diversified_sampler: diversifiedSampler,
  random_sampler: randomSampler,
}
