import type { Path } from '../../../../errors.js'
import { NO_DOCS, keepDocs, maskOf, type DocSet } from '../../../doc-set.js'
import { ServerError, illegalArgument, unsupported } from '../../../errors.js'
import { readOptions } from '../../../options.js'
import type { Corpus } from '../../../search/corpus.js'
import type { NumberColumn } from '../../../store/columns.js'
import type { Field } from '../../../store/field.js'
import { NANOS_PER_MILLI } from '../../../time/instant.js'
import type { Aggregation, Kind } from '../../aggregation.js'
import { runsInManyBuckets } from '../../find-node.js'
import type { Groups } from '../../groups.js'
import { withOverrun } from '../../bucket-tables.js'
import { Tally } from '../../tally.js'
import { readValueSource } from '../../value-source.js'
import { bindSignificance, bindUnmapped, readSignificance } from './significance.js'
import { hasSignedKeys, keyTypeOf, signedKey, termCodes, type TermCodes } from './term-codes.js'
import { bindTermFilter } from './term-filter.js'
import { bindTermSource, codedLevel, countingOf } from './terms.js'
import { checkExecutionHint, type CodedLevel } from './top-terms.js'

export const significantTerms: Kind = {
  parse: (input) =>
    readOptions(input, 'significant_terms', 'declared', (options): Aggregation => {
      const request = readValueSource(options, { script: false })
      if (input.flavor === 'opensearch') options.refuse('script')
      const significance = readSignificance(options)
      const hint = options.string('execution_hint')?.replace(/^global_ordinals_hash$/, 'global_ordinals')
      return {
        shape: 'multi',
        minDocCount: significance.minDocCount,
        queries: significance.background && [significance.background],
        bind(scope) {
          const source = bindTermSource(request, scope)
          if (!source.mapped) return bindUnmapped(scope)
          if (!source.field || (request.missing !== undefined && keyTypeOf(source) === 'string')) {
            throw unsupported('[missing] in [significant_terms] on this field, on which a server fails', input.path)
          }
          if (
            (!source.field.indexed || source.field.family === 'binary') &&
            !source.field.computed &&
            scope.flavor === 'opensearch'
          ) {
            const reason = `SignificantText aggregation requires fields to be searchable, but [${source.field.name}] is not`
            throw illegalArgument(reason, input.path)
          }
          const isRenamed = scope.flavor === 'opensearch' && ['constant_keyword', 'version'].includes(source.field.type)
          if (source.field.family === 'binary' || isRenamed || isFlattenedKey(source.field.name, scope.corpus)) {
            throw unsupported(
              `[significant_terms] on the field [${source.field.name}], whose background a server cannot count`,
              input.path,
            )
          }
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
          const shown = hasSignedKeys(source, scope.flavor) ? withSignedKeys : (level: CodedLevel) => level
          const nestedPath = scope.flavor === 'elasticsearch' ? source.field.nestedPath : ''
          const isAlone = !test && scope.node.children.length === 0 && !runsInManyBuckets(scope)
          const hashed = countingOf(request, source, hint)
          const counting = isAlone && hashed === 'ordinals' ? 'table' : hashed
          const collector = bindSignificance(
            { ...significance, field: source.field.name },
            `sig${keyType[0]}terms`,
            scope,
            (groups) => ({
              ...shown(codedLevel(source, test, groups, corpus)),
              counting,
              countIn(docs: DocSet) {
                if (source.field?.type === 'date_nanos') requireWholeMillis(indexed.numbers(groups), input.path)
                const terms = termCodes(indexed, groups, corpus)
                const tally = tallyBackground(terms, docs, nestedPath, groups, corpus)
                const counts = new Map(
                  tally.slotsOf(0).map((slot) => [terms.keys[tally.codeOf(slot)], tally.counts[slot]]),
                )
                return Array.from(termCodes(source, groups, corpus).keys, (key) => counts.get(key) ?? 0)
              },
            }),
          )
          const keepsTable =
            hashed === 'numbers' || (scope.flavor === 'opensearch' && (hashed === 'texts' || !hasValues(source.field)))
          return keepsTable ? withOverrun(collector, scope) : collector
        },
      }
    }),
}

const hasValues = (field: Field): boolean => field.column(NO_DOCS).starts.at(-1) !== 0

function isFlattenedKey(name: string, { parts }: Corpus): boolean {
  const holders = [...name.matchAll(/\./g)].map(({ index }) => name.slice(0, index))
  return parts.some(({ shard }) => holders.some((holder) => shard.field(holder)?.type === 'flattened'))
}

/** The true value comes as `key_as_string`, without quotes. */
function withSignedKeys(level: CodedLevel): CodedLevel {
  return {
    ...level,
    describe(code) {
      const term = level.describe(code)
      return { ...term, members: { key: signedKey(term.label), key_as_string: term.members.key } }
    },
  }
}

/** A server looks the background up by the rounded key, and so does not find the finer values. */
function requireWholeMillis({ nanos }: NumberColumn, path: Path): void {
  if (nanos?.some((value) => value % NANOS_PER_MILLI !== 0n))
    throw unsupported('[significant_terms] on dates that are finer than a millisecond', path)
}

/** With a nested path, it counts the top-level documents that hold a term in any of their objects there. */
function tallyBackground(terms: TermCodes, docs: DocSet, nestedPath: string, groups: Groups, corpus: Corpus): Tally {
  const isCounted = maskOf(docs, corpus.docCount)
  const background = groups.unweighted(
    nestedPath ? keepDocs(corpus.docsAt(nestedPath), (doc) => isCounted[corpus.rootOf(doc)] === 1) : docs,
  )
  const occurrences = background.occurrences(terms)
  const byRoot = { ...occurrences, docs: occurrences.docs.map((doc) => corpus.rootOf(doc)), entries: undefined }
  return new Tally(background, nestedPath ? byRoot : occurrences, terms.codes, terms.keys.length)
}
