export type { FacetBranch, FacetEntry, FacetPanel, FacetSelection } from '../../types/facets/panel.js'
export type { FacetSpec } from '../../types/facets/spec.js'
export { facets } from './facets.js'
