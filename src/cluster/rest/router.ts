import { unsupported } from '../../engine/errors.js'
import type { Flavor } from '../../flavor.js'
import { percentDecode } from './params.js'
import type { Route } from './route.js'
import { isOtherApi, isOtherApiBelowOurs } from './unimplemented.js'

interface Endpoint {
  readonly route: Route
  readonly methods: readonly string[]
  readonly segments: readonly string[]
}

export interface Found {
  readonly route: Route
  readonly parts: [name: string, value: string][]
}

export interface NotFound {
  /** The methods that the path does take, if any. */
  readonly allowed: string[]
}

const isVariable = (segment: string): boolean => segment.startsWith('{')

/** Finds the route of a request. A fixed segment wins over a variable one, from left to right. */
export class Router {
  private readonly endpoints: Endpoint[]

  constructor(routes: readonly Route[]) {
    const rank = ({ segments }: Endpoint): string => segments.map((segment) => Number(isVariable(segment))).join('')
    this.endpoints = routes
      .flatMap((route) => {
        const words = route.on.split(/\s+/)
        const methods = words.filter((word) => !word.startsWith('/'))
        return words.slice(methods.length).map((path) => ({ route, methods, segments: splitPath(path) }))
      })
      .sort((a, b) => (rank(a) < rank(b) ? -1 : Number(rank(a) > rank(b))))
  }

  /** Refuses the product's other APIs. */
  match(method: string, path: string, flavor: Flavor): Found | NotFound {
    const given = splitPath(path).map(percentDecode)
    const match = this.closest(method, given, flavor)
    const isOurs = 'route' in match && !match.parts.some(([name, value]) => name === 'index' && value.startsWith('_'))
    if (isOtherApiBelowOurs(path) || (!isOurs && isOtherApi(given, flavor))) throw unsupported(`[${method} ${path}]`)
    return match
  }

  private closest(method: string, given: readonly string[], flavor: Flavor): Found | NotFound {
    const fitting = this.endpoints.filter(
      ({ route, segments }) =>
        segments.length === given.length &&
        (route.flavor ?? flavor) === flavor &&
        segments.every((segment, at) => segment === given[at] || isVariable(segment)),
    )
    // Names that start with an underscore are the API's, so `DELETE /_search` is a wrong method and not an index.
    const closest = fitting.filter(
      ({ segments }) => isVariable(segments[0] ?? '') === isVariable(fitting[0].segments[0] ?? ''),
    )
    const found = closest.find(({ methods }) => methods.includes(method))
    if (!found) return { allowed: [...new Set(closest.flatMap(({ methods }) => methods))] }
    const parts = found.segments.flatMap((segment, at): [string, string][] =>
      isVariable(segment) ? [[segment.slice(1, -1), given[at]]] : [],
    )
    return { route: found.route, parts }
  }
}

function splitPath(path: string): string[] {
  return path.split('/').filter(Boolean)
}
