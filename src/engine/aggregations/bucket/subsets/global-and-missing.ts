import { readOptions } from '../../../options.js'
import type { Aggregation, Kind } from '../../aggregation.js'
import { leavingOut } from '../../by-index.js'
import { executionError } from '../../execution-error.js'
import { Groups } from '../../groups.js'
import { sourcesByType } from '../../join-readings.js'
import { bindValueSource, readValueSource } from '../../value-source.js'
import { checkUnmappedMissing } from '../mix-ups.js'
import { singleBucket } from './single-bucket.js'

export const global: Kind = {
  parse: (input) =>
    readOptions(input, 'global', 'custom', (): Aggregation => ({
      shape: 'single',
      bind(scope) {
        if (scope.parent) {
          throw executionError(
            scope,
            `Aggregation [${scope.parent.node.name}] cannot have a global sub-aggregation [${scope.node.name}]. Global aggregations can only be defined as top level aggregations`,
          )
        }
        const children = scope.bindChildren()
        return singleBucket('global', children, ({ origin }) =>
          leavingOut(children.idleIn, Groups.of([scope.corpus.visibleDocs()], { ...origin, scoreOf: () => 1 })),
        )
      },
    })),
}

export const missing: Kind = {
  parse: (input) =>
    readOptions(input, 'missing', 'declared', (options): Aggregation => {
      const request = readValueSource(options)
      return {
        shape: 'single',
        bind(scope) {
          const accepts = ['keyword', 'ip', 'number', 'date', 'boolean', 'point', 'shape', 'range'] as const
          const sources = sourcesByType(bindValueSource(request, scope, { accepts, otherwise: 'keyword' }), scope)
          return singleBucket('missing', scope.bindChildren(), (groups) => {
            if (!sources[0].mapped && request.missing === undefined) checkUnmappedMissing(groups, scope)
            const lacks = new Uint8Array(scope.corpus.docCount).fill(1)
            for (const { starts } of sources.map((source) => source.column(groups)))
              for (let doc = 0; doc < lacks.length; doc++) if (starts[doc] !== starts[doc + 1]) lacks[doc] = 0
            return groups.masked(lacks)
          })
        },
      }
    }),
}
