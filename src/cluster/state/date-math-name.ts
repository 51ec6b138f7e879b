import { ServerError } from '../../engine/errors.js'
import { dateFormat } from '../../engine/time/date-format.js'
import { parseDateMath } from '../../engine/time/date-math.js'
import { zoneNamed } from '../../engine/time/zone.js'
import type { ClusterState } from './cluster-state.js'

/** An escaped character, `{math}`, `{math{format|zone}}`, or a stray brace. */
const PART = /\\(.)|\{([^{}]*)(?:\{([^{}|]*)(?:\|([^{}]*))?\})?\}|[{}]/g

/** Turns a name such as `<logs-{now/d}>` into today's. Other names stay as they are. */
export function resolveDateMath(name: string, { flavor, clock }: ClusterState): string {
  if (!name.startsWith('<') || !name.endsWith('>')) return name
  return name
    .slice(1, -1)
    .replace(PART, (_, escaped?: string, math?: string, pattern: string = 'uuuu.MM.dd', zoneId: string = 'UTC') => {
      if (escaped !== undefined) return escaped
      if (math === undefined || pattern === '')
        throw new ServerError('parse_exception', `invalid dynamic name expression [${name}]`)
      const [format, zone] = [dateFormat(pattern, flavor), zoneNamed(zoneId)]
      return format.print(parseDateMath(math, format, { now: clock.now(), zone }).millis, zone)
    })
}
