import type { DocSet } from '../../../doc-set.js'
import { ServerError, unsupported } from '../../../errors.js'
import { readOptions } from '../../../options.js'
import type { Aggregation, Kind } from '../../aggregation.js'
import { Tally } from '../../tally.js'
import { readValueSource } from '../../value-source.js'
import { UNMAPPED_SIGNIFICANCE, bindSignificance, readSignificance } from './significance.js'
import { keyTypeOf, termCodes } from './term-codes.js'
import { bindTermFilter } from './term-filter.js'
import { bindTermSource, codedLevel } from './terms.js'
import { checkExecutionHint } from './top-terms.js'

export const significantTerms: Kind = {
  parse: (input) =>
    readOptions(input, 'significant_terms', 'declared', (options): Aggregation => {
      const request = readValueSource(options, { script: false })
      const significance = readSignificance(options)
      const hint = options.string('execution_hint')
      return {
        shape: 'multi',
        queries: significance.background && [significance.background],
        bind(scope) {
          const source = bindTermSource(request, scope)
          if (!source.mapped) return UNMAPPED_SIGNIFICANCE
          if (!source.field)
            throw unsupported(
              '[significant_terms] with [missing] on an unmapped field, on which a server fails',
              input.path,
            )
          const keyType = keyTypeOf(source)
          if (keyType === 'double') {
            throw new ServerError(
              'unsupported_operation_exception',
              'No support for examining floating point numerics',
              { status: 500, path: input.path },
            )
          }
          if (keyType === 'string') checkExecutionHint(hint, scope)
          const test = bindTermFilter(significance.filter, source, scope)
          // The stand-in for a missing value is in no document of the background.
          const indexed =
            request.missing === undefined ? source : bindTermSource({ ...request, missing: undefined }, scope)
          const { corpus } = scope
          return bindSignificance(significance, `sig${keyType[0]}terms`, scope, (groups) => ({
            ...codedLevel(source, test, groups, corpus),
            isSorted: keyType === 'string' && hint !== 'map',
            countIn(docs: DocSet) {
              const background = groups.unweighted(docs)
              const terms = termCodes(indexed, groups, corpus)
              const tally = new Tally(background, background.occurrences(terms), terms.codes, terms.keys.length)
              const counts = new Map(
                tally.slotsOf(0).map((slot) => [terms.keys[tally.codeOf(slot)], tally.counts[slot]]),
              )
              return Array.from(termCodes(source, groups, corpus).keys, (key) => counts.get(key) ?? 0)
            },
          }))
        },
      }
    }),
}
