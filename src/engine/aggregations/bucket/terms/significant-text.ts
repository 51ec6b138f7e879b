import type { Flavor } from '../../../../flavor.js'
import { plainCopy } from '../../../../json/copy.js'
import { isJsonScalar, scalarText, type Json } from '../../../../json/json.js'
import { sequence } from '../../../doc-set.js'
import { ServerError, illegalArgument, unsupported } from '../../../errors.js'
import { valuesAt } from '../../../hits/source-paths.js'
import { Input } from '../../../input.js'
import { readOptions } from '../../../options.js'
import { parseQuery } from '../../../query/parse-query.js'
import type { Query } from '../../../query/query.js'
import type { Corpus } from '../../../search/corpus.js'
import type { Family, FieldText } from '../../../store/field.js'
import { fetchedText } from '../../../store/types/keywords.js'
import { compareText } from '../../../text-order.js'
import type { Aggregation, Collector, Kind, Scope } from '../../aggregation.js'
import type { Groups } from '../../groups.js'
import { withOverrun } from '../../bucket-tables.js'
import { checkUnsimplified } from '../../unsimplified.js'
import { bindValueSource } from '../../value-source.js'
import { RunSpotter } from './duplicate-text.js'
import { bindSignificance, bindUnmapped, readSignificance, type SignificantLevel } from './significance.js'
import { bindTermFilter, type TermTest } from './term-filter.js'

interface TextSource {
  readonly field: string
  readonly sourceFields: readonly string[] | undefined
  readonly dropsDuplicates: boolean
}

/** Besides text and keywords, each product takes one family, whose values are words as they stand. */
const VERBATIM_FAMILY = { elasticsearch: 'boolean', opensearch: 'number' } satisfies Record<Flavor, Family>

export const significantText: Kind = {
  parse: (input) =>
    readOptions(input, 'significant_text', 'declared', (options): Aggregation => {
      const field = options.string('field')
      const sourceFields = options.strings('source_fields')
      const dropsDuplicates = options.boolean('filter_duplicate_text') ?? false
      const significance = readSignificance(options)
      options.finish()
      if (field === undefined)
        throw illegalArgument('Required one of fields [field], but none were specified.', input.path)
      return {
        shape: 'multi',
        isLeaf: true,
        bind(scope) {
          const fields = scope.corpus.parts.flatMap(({ shard }) => shard.field(field) ?? [])
          if (fields.length === 0)
            return scope.flavor === 'opensearch' ? failOnUnmapped(field, scope) : bindUnmapped(scope)
          if (fields.some(({ computed }) => computed) && scope.flavor === 'opensearch')
            throw unsupported('[significant_text] on a derived field', input.path)
          if (
            !fields.every(
              ({ text, family, type }) => text ?? (family === VERBATIM_FAMILY[scope.flavor] && type !== 'scaled_float'),
            )
          )
            throw illegalArgument(
              `Field [${field}] has no analyzer, but SignificantText requires an analyzed field`,
              input.path,
            )
          if (scope.nestedPath !== '') throw unsupported('[significant_text] inside [nested]', input.path)
          if (scope.flavor === 'elasticsearch' && fields.some(({ nestedPath }) => nestedPath !== ''))
            throw unsupported(
              '[significant_text] on a field of nested objects, which a server does not support',
              input.path,
            )
          const words = bindValueSource({ path: input.path, field: '_index' }, scope, {
            accepts: ['keyword'],
            otherwise: 'keyword',
          })
          const test = bindTermFilter(significance.filter, words, scope)
          if (scope.flavor === 'opensearch' && significance.background)
            checkUnsimplified(significance.background, 'this [background_filter]', scope)
          const collector = bindSignificance({ ...significance, field }, 'sigsterms', scope, (groups) =>
            wordLevel({ field, sourceFields, dropsDuplicates }, test, groups, scope),
          )
          return scope.flavor === 'opensearch' ? withOverrun(collector, scope) : collector
        },
      }
    }),
}

function failOnUnmapped(field: string, { node }: Scope): Collector {
  return ({ docs }) => {
    if (docs.length === 0) throw unsupported('[significant_text] on an unmapped field, over no documents', node.path)
    const reason = `OpenSearch fails on [significant_text] of the unmapped field [${field}]`
    throw new ServerError('null_pointer_exception', reason, { status: 500, path: node.path })
  }
}

function textOf(
  corpus: Corpus,
  field: string,
  doc: number,
): { text: FieldText | undefined; local: number; paths: readonly string[]; source(): Json } | undefined {
  const { shard, base } = corpus.partOf(doc)
  const mapped = shard.field(field)
  const local = doc - base
  return (
    mapped && {
      text: mapped.text,
      local,
      paths: mapped.sourcePaths,
      source: () => plainCopy(shard.reader.document(local).source),
    }
  )
}

/** A server analyses the foreground's source anew, and takes the background from the index. */
function wordLevel(
  { field, sourceFields, dropsDuplicates }: TextSource,
  test: TermTest | undefined,
  groups: Groups,
  { corpus }: Scope,
): SignificantLevel {
  const codeOf = new Map<string, number>()
  const [codes, docs, owners, entries]: number[][] = [[], [], [], []]
  let entry = 0
  for (let group = 0; group < groups.count; group++) {
    const spotter = dropsDuplicates ? new RunSpotter() : undefined
    for (const doc of groups.docsOf(group)) {
      entry++
      spotter?.startDocument()
      const found = textOf(corpus, field, doc)
      if (!found) continue
      const paths = sourceFields ?? found.paths
      for (const value of paths.flatMap((path) => valuesAt(found.source(), path).flat()).filter(isJsonScalar)) {
        const words = found.text?.index.tokens(scalarText(value)).map(({ term }) => term) ?? [fetchedText(value)]
        for (const word of spotter?.withoutRepeats(words) ?? words) {
          if (test && !test(word)) continue
          if (!codeOf.has(word)) codeOf.set(word, codeOf.size)
          codes.push(codeOf.get(word) ?? -1)
          docs.push(doc)
          owners.push(group)
          entries.push(entry)
        }
      }
    }
  }
  const met = [...codeOf.keys()]
  const words = met.toSorted(compareText)
  words.forEach((word, code) => codeOf.set(word, code))
  return {
    occurrences: {
      positions: sequence(codes.length),
      docs: Int32Array.from(docs),
      owners: Int32Array.from(owners),
      entries: Int32Array.from(entries),
    },
    codes: Int32Array.from(codes, (code) => codeOf.get(met[code]) ?? -1),
    cardinality: words.length,
    counting: 'texts',
    everyCode: () => [],
    codesIn: () => new Set(),
    describe: (code) => ({ key: words[code], label: words[code], members: { key: words[code] } }),
    countIn(background) {
      if (background.length > 0 && !textOf(corpus, field, background[0])?.text) {
        const queryFor = (word: string): Query => parseQuery(new Input({ term: { [field]: word } }, corpus.flavor))
        return words.map((word) => corpus.bind(queryFor(word)).filter(background).length)
      }
      const counts = new Int32Array(words.length)
      for (const doc of words.length > 0 ? background : []) {
        const found = textOf(corpus, field, doc)
        for (const code of new Set(found?.text?.tokens(found.local).map(({ term }) => codeOf.get(term))))
          if (code !== undefined) counts[code]++
      }
      return counts
    },
  }
}
