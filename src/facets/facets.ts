import type { Index } from '../../types/builder/index-builder.js'
import type { FacetPanel, FacetSelection } from '../../types/facets/panel.js'
import type { ExpectedSpecs } from '../../types/facets/spec.js'
import type { Capture } from '../../types/helpers.js'
import type { AnyScope } from '../../types/scope.js'
import { expectArray, expectObject, refuse } from '../builder/refuse.js'
import { SearchBuilder } from '../builder/search.js'
import { definitionOf } from '../builder/state.js'
import { getMember } from '../json/json.js'
import { allOf, child, type Aggregations, type Entry, type Query } from './facet.js'
import { makeFacet, type NamedFacet } from './make-facet.js'

/**
 * Builds the request for a panel of facets, and reads its response. Each facet is counted on the server under the
 * other facets' selections, so counts are right for multi-valued and nested fields too. A selected value is always
 * listed, even at 0.
 *
 * @example
 * const panel = facets(products, { brand: { field: 'brand' }, shop: { field: 'offers.shop' } }, { brand: ['acme'] })
 * const response = await execute(client, panel.request.query((q) => q.match('title', 'hat')))
 * panel.read(response).brand // [{ key: 'acme', count: 2, selected: true }, …]
 */
export function facets<S extends AnyScope, const Specs extends object>(
  index: Index<S>,
  specs: NoInfer<ExpectedSpecs<S, Specs>> | Capture<Specs>,
  selection?: NoInfer<FacetSelection<S, Specs>>,
): FacetPanel<S, Specs>
export function facets(index: object, specs: unknown, selection: unknown = {}): object {
  const definition = definitionOf(index)
  const specsByName = expectObject(specs, ['facets'])
  const chosen = expectObject(selection, ['selection'])
  for (const name of Object.keys(chosen)) {
    if (!Object.hasOwn(specsByName, name)) refuse(`There is no facet named '${name}'`, ['selection', name])
  }
  const all = Object.entries(specsByName)
    .filter(([, spec]) => spec !== undefined)
    .map(([name, spec]) =>
      makeFacet(definition, name, spec, expectArray(getMember(chosen, name) ?? [], ['selection', name])),
    )

  const filters = filtersOf(all)
  const body = {
    ...(filters.length > 0 && { post_filter: allOf(filters) }),
    aggs: Object.assign({}, ...all.map((facet) => aggregationsFor(facet, all))),
  }
  return Object.freeze({
    request: SearchBuilder.on(definition, body),
    read: (response?: { aggregations?: unknown }) =>
      Object.fromEntries(all.map((facet) => [facet.name, entriesOf(facet, response?.aggregations)])),
  })
}

function filtersOf(all: readonly NamedFacet[]): Query[] {
  return all.map(({ filter }) => filter).filter((filter) => filter !== undefined)
}

/** A facet may have any name, but an aggregation's must not hold `[`, `]` or `>`. */
function aggregationName(prefix: 'facet' | 'facet_values', name: string): string {
  return `${prefix}:${name.replace(/[%[\]>]/g, encodeURIComponent)}`
}

function aggregationsFor(own: NamedFacet, all: readonly NamedFacet[]): Aggregations {
  const { name, facet, needsAll } = own
  const filters = filtersOf(all.filter((other) => other !== own || needsAll))
  return {
    [aggregationName('facet', name)]: { filter: allOf(filters), aggs: facet.counting },
    ...(facet.listing && { [aggregationName('facet_values', name)]: { global: {}, aggs: facet.listing } }),
  }
}

function entriesOf({ name, facet }: NamedFacet, aggregations: unknown): Entry[] {
  const listed = facet.listing && child(aggregations, aggregationName('facet_values', name))
  return facet.read(child(aggregations, aggregationName('facet', name)), listed)
}
