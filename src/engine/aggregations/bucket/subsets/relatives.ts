import { maskOf, toDocSet } from '../../../doc-set.js'
import { illegalArgument, parsingError, unsupported } from '../../../errors.js'
import type { Input } from '../../../input.js'
import { readOptions } from '../../../options.js'
import { joinIndex, type JoinIndex } from '../../../query/join-index.js'
import type { ScoreOf } from '../../../search/bound-query.js'
import type { Corpus } from '../../../search/corpus.js'
import { ancestorAt, blockStart } from '../../../search/nesting.js'
import type { IndexReader } from '../../../store/reader.js'
import type { Aggregation, Collector, Kind, Scope } from '../../aggregation.js'
import { executionError } from '../../execution-error.js'
import { Groups } from '../../groups.js'
import { aggregationName } from '../../metric/bounded-input.js'
import { nothing, singleBucket } from './single-bucket.js'

/** Lists the relatives of a document, by the numbers of its own index. */
type Relation = (reader: IndexReader, doc: number, add: (relative: number) => void) => void

/** Replaces each group's documents by their relatives. */
function relativesOf(groups: Groups, corpus: Corpus, relation: Relation, scoreOf: ScoreOf): Groups {
  const sets = Array.from({ length: groups.count }, (_, group) => {
    const relatives: number[] = []
    for (const doc of groups.docsOf(group)) {
      const { shard, base } = corpus.partOf(doc)
      relation(shard.reader, doc - base, (relative) => relatives.push(base + relative))
    }
    return Int32Array.from(relatives)
      .sort()
      .filter((doc, position, all) => doc !== all[position - 1])
  })
  return Groups.of(sets, { ...groups.origin, scoreOf })
}

/** A nested object has the score of its top-level document. */
function moveTo(type: string, path: string, relation: Relation, scope: Scope): Collector {
  const { corpus } = scope
  return singleBucket(type, scope.bindChildren(path), (groups) =>
    relativesOf(groups, corpus, relation, (doc) => groups.origin.scoreOf(corpus.rootOf(doc))),
  )
}

/**
 * To a path that does not lie inside the present one, OpenSearch goes by way of the top-level document. It hands that
 * one's objects to the buckets of the first object that arrives, and has none left for the later ones.
 */
function moveAcross(path: string, scope: Scope): Collector {
  const { corpus } = scope
  const ofRoot: Relation = (reader, doc, add) => {
    const root = ancestorAt(reader, doc, '')
    for (let other = blockStart(reader, root); other < root; other++) if (reader.pathOf(other) === path) add(other)
  }
  return singleBucket('nested', scope.bindChildren(path), (groups) => {
    const arrivals = toDocSet(groups.docs)
    const firsts = arrivals.filter((doc, at) => at === 0 || corpus.rootOf(arrivals[at - 1]) !== corpus.rootOf(doc))
    const scoreOf: ScoreOf = (doc) => groups.origin.scoreOf(corpus.rootOf(doc))
    return relativesOf(groups.masked(maskOf(firsts, corpus.docCount)), corpus, ofRoot, scoreOf)
  })
}

/** Whether any index has nested objects at a path. OpenSearch refuses a plain object there. */
function isNested(path: string, scope: Scope): boolean {
  const kinds = scope.corpus.parts.map(({ shard }) => shard.reader.objectKind(path))
  if (scope.flavor === 'opensearch' && kinds.includes('object'))
    throw executionError(scope, `[${scope.node.kind}] nested path [${path}] is not nested`)
  return kinds.includes('nested')
}

function readOnlyOption(input: Input, kind: string, key: string): string | undefined {
  return readOptions(input, kind, 'custom', (options) =>
    options.get(key, (member) => member.strictly('string').string()),
  )
}

const isInside = (inner: string, outer: string): boolean => outer === '' || inner.startsWith(`${outer}.`)

export const nested: Kind = {
  parse(input): Aggregation {
    const path = readOnlyOption(input, 'nested', 'path')
    if (path === undefined)
      throw parsingError(`Missing [path] field for nested aggregation [${aggregationName(input)}]`, input.path)
    return {
      shape: 'single',
      bind(scope) {
        const from = scope.nestedPath
        if (!isNested(path, scope)) return singleBucket('nested', scope.bindChildren(), nothing)
        if (scope.flavor === 'opensearch' && !isInside(path, from)) return moveAcross(path, scope)
        // A document's nested objects are those that stand between it and the previous one of its own path.
        return moveTo(
          'nested',
          path,
          (reader, doc, add) => {
            for (let other = doc - 1; other >= 0 && reader.pathOf(other) !== from; other--)
              if (reader.pathOf(other) === path) add(other)
          },
          scope,
        )
      },
    }
  },
}

export const reverseNested: Kind = {
  parse(input): Aggregation {
    const path = readOnlyOption(input, 'reverse_nested', 'path') ?? ''
    return {
      shape: 'single',
      bind(scope) {
        let outer = scope.parent
        while (outer && outer.node.kind !== 'nested') outer = outer.parent
        if (!outer)
          throw illegalArgument(
            `Reverse nested aggregation [${scope.node.name}] can only be used inside a [nested] aggregation`,
            input.path,
          )
        const from = scope.nestedPath
        const isAbove = path === from || isInside(from, path)
        if (!isAbove && scope.flavor === 'elasticsearch' && from !== '') {
          throw illegalArgument(
            `Reverse nested path [${path}] is not a parent of the current nested scope [${from}]`,
            input.path,
          )
        }
        if (path !== '' && !isNested(path, scope)) return singleBucket('reverse_nested', scope.bindChildren(), nothing)
        if (!isAbove)
          throw unsupported(`[reverse_nested] from [${from}] to [${path}], which does not hold it`, input.path)
        return moveTo('reverse_nested', path, (reader, doc, add) => add(ancestorAt(reader, doc, path)), scope)
      },
    }
  },
}

/** `type` always names the child's side of the relation. */
function joinKind(
  name: string,
  relatives: (join: JoinIndex, doc: number, isChild: (doc: number) => boolean) => Iterable<number>,
): Kind {
  return {
    parse(input): Aggregation {
      const type = readOnlyOption(input, name, 'type')
      if (type === undefined)
        throw parsingError(
          `Missing [child_type] field for ${name} aggregation [${aggregationName(input)}]: give it a [type]`,
          input.path,
        )
      const relation: Relation = (reader, doc, add) => {
        const join = joinIndex(reader)
        if (!join) return
        const ofType = reader.cached(`set of the relation ${type}`, () => new Set(join.docsOf(type)))
        for (const relative of relatives(join, doc, (other) => ofType.has(other))) add(relative)
      }
      return {
        shape: 'single',
        bind(scope) {
          const isKnown = scope.corpus.parts.some(
            ({ shard }) => joinIndex(shard.reader)?.parentRelation(type) !== undefined,
          )
          return singleBucket(
            name,
            scope.bindChildren(),
            isKnown ? (groups) => relativesOf(groups, scope.corpus, relation, () => 1) : nothing,
          )
        },
      }
    },
  }
}

export const children = joinKind('children', (join, doc, isChild) => join.childrenOf(doc).filter(isChild))
export const parent = joinKind('parent', ({ parents }, doc, isChild) =>
  isChild(doc) && parents[doc] >= 0 ? [parents[doc]] : [],
)
