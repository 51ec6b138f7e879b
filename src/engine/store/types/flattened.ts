import { isJsonObject, scalarText, type Json } from '../../../json/json.js'
import { plainCopy } from '../../../json/copy.js'
import { illegalArgument, unsupported } from '../../errors.js'
import { anything, integer, only } from '../mapping/params.js'
import { childName } from '../mapping/nodes.js'
import { fixedFetcher, type Codec, type FieldSpec, type FieldType } from './field-type.js'
import { checkTermSize, ignoreAbove, keywordLikeParams, termCodec, type TermCodec } from './keywords.js'
import { keywordAnalysis } from './text-analysis.js'

/** A leaf is logged as its key, this character and its value. */
const SEPARATOR = '\0'
const DEFAULT_DEPTH_LIMIT = 20

function selectLeaf(logged: string, key: string | undefined): string | undefined {
  const at = logged.indexOf(SEPARATOR)
  return key === undefined || (at === key.length && logged.startsWith(key)) ? logged.slice(at + 1) : undefined
}

function flattenedCodec(spec: FieldSpec, depthLimit: number): TermCodec {
  const limit = ignoreAbove(spec)
  const nullValue = spec.given.null_value

  const visit = (value: Json | undefined, key: string, depth: number, add: (leaf: string) => void): void => {
    if (Array.isArray(value)) for (const item of value) visit(item, key, depth, add)
    else if (isJsonObject(value)) {
      if (depth > depthLimit) {
        throw illegalArgument(
          `The provided [flattened] field [${spec.name}] exceeds the maximum depth limit of [${depthLimit}].`,
        )
      }
      for (const [step, member] of Object.entries(value)) visit(member, childName(key, step), depth + 1, add)
    } else if (value === null) visit(nullValue, key, depth, add)
    else if (value !== undefined && scalarText(value).length <= limit) {
      if (key.includes(SEPARATOR))
        throw illegalArgument('Keys in [flattened] fields cannot contain the reserved character \\0.')
      const leaf = key + SEPARATOR + scalarText(value)
      checkTermSize(leaf, spec)
      add(leaf)
    }
  }

  return {
    ...termCodec(spec),
    nullValue: undefined,
    analysis: keywordAnalysis(spec),
    takesObjects: true,
    write(value, log, entry) {
      if (!isJsonObject(value))
        throw illegalArgument(`The field [${spec.name}] of type [${spec.type}] expects an object`)
      visit(value, '', 1, (leaf) => log.add(entry, leaf))
    },
    select: selectLeaf,
    keyCodec: () => ({}),
    fetcher: fixedFetcher(spec, plainCopy),
  }
}

export const FLATTENED: FieldType = {
  params: (flavor) => ({
    ...keywordLikeParams(flavor),
    ...only('elasticsearch', flavor, { time_series_dimensions: anything() }),
    store: undefined,
    depth_limit: integer(DEFAULT_DEPTH_LIMIT, 0, { updatable: true }),
  }),
  codec: (spec) => flattenedCodec(spec, Number(spec.given.depth_limit ?? DEFAULT_DEPTH_LIMIT)),
}

export const FLAT_OBJECT: FieldType = {
  params: () => ({}),
  codec(spec) {
    const refuse = (): never => {
      throw unsupported(`fetching the flat_object field [${spec.name}]`)
    }
    const keyCodec = (): Partial<Codec> => ({ docValues: true })
    return { ...flattenedCodec(spec, Infinity), docValues: false, fetcher: () => refuse, keyCodec }
  },
}
