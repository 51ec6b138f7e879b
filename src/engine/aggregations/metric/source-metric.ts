import { readOptions, type Options } from '../../options.js'
import type { Family } from '../../store/field.js'
import type { Aggregation, Collector, Kind, Scope } from '../aggregation.js'
import { hasSparseBuckets, leaderAmong, printAlike } from '../join-readings.js'
import { bindValueSource, readValueSource, type SourceOptions, type ValueSource } from '../value-source.js'

export interface SourceMetric {
  readonly only?: Kind['only']
  /** The families that it works on. A script or an unmapped field is taken for the first. */
  readonly accepts: readonly Family[]
  readonly takes?: SourceOptions
  readonly orderBy?: 'value' | ((metric: string, options: Options) => boolean)
  /** Reads the options that are the kind's own. */
  read(options: Options, name: string): (source: ValueSource, scope: Scope) => Collector
}

/** A metric over one field or script. */
export function sourceMetric(kind: string, { only, accepts, takes, orderBy, read }: SourceMetric): Kind {
  return {
    only,
    parse: (input, name) =>
      readOptions(input, kind, 'declared', (options): Aggregation => {
        const request = readValueSource(options, takes)
        const bind = read(options, name)
        return {
          shape: 'metric',
          orderBy: typeof orderBy === 'function' ? (metric) => orderBy(metric, options) : orderBy,
          bind: (scope) =>
            bindByLeader(bindValueSource(request, scope, { accepts, otherwise: accepts[0] }), scope, bind),
        }
      }),
  }
}

/** Where the indices print values differently, each bucket follows the first index that sent it. */
function bindByLeader(source: ValueSource, scope: Scope, bind: ReturnType<SourceMetric['read']>): Collector {
  if (!hasSparseBuckets(scope) || printAlike(source.readings)) return bind(source, scope)
  const collectors = new Map(source.readings.map((each) => [each, bind({ ...source, format: each.format }, scope)]))
  const byLeader: Collector = (groups) => (group) => {
    const present = scope.senders.current.map((index) => source.readings[index])
    const collect = collectors.get(leaderAmong(present, scope)) as Collector
    return groups.shared(collect, () => collect(groups))(group)
  }
  return Object.assign(byLeader, { idleIn: collectors.get(source.readings[0])?.idleIn })
}
