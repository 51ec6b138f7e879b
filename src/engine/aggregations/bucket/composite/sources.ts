import { ServerError, illegalArgument, parsingError, unsupported } from '../../../errors.js'
import { RAW_FORMAT } from '../../../formats/formats.js'
import { Input } from '../../../input.js'
import { readOptions, type Options } from '../../../options.js'
import type { ScriptedTerms } from '../../../scripting/script-column.js'
import type { Column } from '../../../store/columns.js'
import type { Scope } from '../../aggregation.js'
import type { Groups } from '../../groups.js'
import type { Reading } from '../../index-reading.js'
import { joinReadings } from '../../join-readings.js'
import { bindValueSource, readValueSource } from '../../value-source.js'
import type { SourceNeeds, ValueSource, ValueSourceRequest } from '../../value-source.js'
import { bindRounding, readDateInterval } from '../intervals/date-interval.js'
import { readInterval } from '../intervals/histogram.js'
import { keyDates, keyNumbers, wholeNumbers } from '../intervals/keying.js'
import { gather } from '../intervals/placements.js'
import { TERM_FAMILIES, termCodes } from '../terms/term-codes.js'
import { joinKeyParts } from '../terms/unlike-keys.js'
import { geotileSource } from './geotile-source.js'
import { doubleKeys, longKeys, termKeys } from './key-parts.js'
import { dimension, type Source, type SourceBody } from './source.js'

const SOURCE_KINDS = new Map<string, (options: Options) => SourceBody>([
  ['terms', termsSource],
  ['histogram', histogramSource],
  ['date_histogram', dateHistogramSource],
  ['geotile_grid', geotileSource],
])

const MISSING_ORDER_ALONE = {
  elasticsearch: 'missingOrder can only be set if missingBucket is true',
  opensearch: 'missing_order require missing_bucket is true',
}

/** Reads `{ name: { kind: options } }`. */
export function parseSource(input: Input): Source {
  const [name, definition] = onlyEntry(input)
  const [kind, body] = onlyEntry(definition)
  const read = SOURCE_KINDS.get(kind)
  if (!read) throw parsingError(`invalid source type: ${kind}`, body.path)
  return readOptions(body, kind, 'declared', (options) => {
    const descending = options.choice('order', ['asc', 'desc']) === 'desc'
    const hasMissing = options.boolean('missing_bucket') ?? false
    const order = options.choice('missing_order', ['default', 'first', 'last']) ?? 'default'
    const place = order !== 'default' ? order : descending ? 'last' : 'first'
    const { bind, dated } = read(options)
    return {
      name,
      descending,
      missing: hasMissing ? place : undefined,
      dated,
      bind(scope) {
        if (!options.has('field') && !options.has('script')) {
          const type = scope.flavor === 'opensearch' || dated ? 'illegal_state_exception' : 'null_pointer_exception'
          throw new ServerError(
            type,
            `value source config is invalid; must have either a field or a script: [${name}]`,
            {
              status: 500,
              path: body.path,
            },
          )
        }
        if (hasMissing || order === 'default') return bind({ ...scope, node: { ...scope.node, kind } })
        throw illegalArgument(MISSING_ORDER_ALONE[scope.flavor], body.path)
      },
    }
  })
}

function onlyEntry(input: Input): [string, Input] {
  const [first, ...rest] = new Input(input.value, input.flavor, input.path, 'custom').entries()
  if (first && rest.length === 0) return first
  throw parsingError('A source is an object with one member, as in { "name": { "terms": {…} } }', input.path)
}

/** `showsRaw` tells where keys are plain numbers, whatever the field. Keys that are worked out have one type in all indices. */
function bindPart(
  request: ValueSourceRequest,
  scope: Scope,
  needs: SourceNeeds,
  showsRaw: (reading: Reading) => boolean,
  keysAreValues = true,
): ValueSource {
  const readings = bindValueSource(request, scope, needs).readings.map((each) =>
    showsRaw(each) ? { ...each, format: RAW_FORMAT } : each,
  )
  return joinKeyParts(joinReadings(readings, scope), scope, keysAreValues)
}

function termsSource(options: Options): SourceBody {
  const request = readValueSource(options, { missing: false, format: false, required: false })
  return {
    bind(scope) {
      const source = bindPart(
        request,
        scope,
        { accepts: TERM_FAMILIES, otherwise: 'keyword' },
        (each) => each.family === 'date',
      )
      const { format } = source
      const isText = source.family === 'keyword' || source.family === 'ip'
      return {
        ...(isText ? termKeys(source, scope) : source.integral ? longKeys(format) : doubleKeys(format)),
        field: request.script ? undefined : source.field,
        scripted: request.script && isText ? source.field : undefined,
        read(groups) {
          if (request.script && scope.flavor === 'opensearch') checkRepeatedTerms(source, groups, scope)
          const { starts, dense, codes, keys } = termCodes(source, groups)
          return { starts, dense, encode: (positions) => ({ keys, codes: gather(codes, positions) }) }
        },
      }
    },
  }
}

function checkRepeatedTerms({ readings }: ValueSource, groups: Groups, { node }: Scope): void {
  for (const reading of readings.filter(({ kind, mapped }) => kind === 'terms' && mapped)) {
    const { starts, givenCounts }: Column & Partial<Pick<ScriptedTerms, 'givenCounts'>> = reading.column(groups)
    if (givenCounts?.some((count, doc) => count > starts[doc + 1] - starts[doc]))
      throw unsupported(
        'a source whose script gives a document one term twice, which OpenSearch counts twice',
        node.path,
      )
  }
}

function histogramSource(options: Options): SourceBody {
  const request = readValueSource(options, { missing: false, format: false, required: false })
  const interval = options.get('interval', (input) => readInterval(input, '[histogram] source')) ?? 0
  return {
    bind(scope) {
      const source = bindPart(request, scope, { accepts: ['number', 'date'], otherwise: 'number' }, () => false, false)
      return {
        ...doubleKeys(source.format),
        read(groups) {
          const column = source.numbers(groups)
          return dimension(column, (positions) => keyNumbers(column, positions, interval, 0))
        },
      }
    },
  }
}

function dateHistogramSource(options: Options): SourceBody {
  const request = readValueSource(options, { missing: false, timeZone: true, required: false })
  const cut = readDateInterval(options, request)
  return {
    dated: cut,
    bind(scope) {
      const source = bindPart(
        request,
        scope,
        { accepts: ['date', 'number'], otherwise: 'date' },
        () => request.pattern === undefined,
        false,
      )
      const rounding = bindRounding(cut)
      return {
        ...longKeys(source.format),
        field: request.script ? undefined : source.field,
        scripted: request.script && source.field,
        read(groups) {
          const column = wholeNumbers(source.numbers(groups), source.integral)
          return dimension(column, (positions) => keyDates(column, positions, rounding))
        },
      }
    },
  }
}
