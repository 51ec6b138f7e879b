import { exp, log } from '../../../../java/math.js'
import type { Environment } from '../../../environment.js'
import { illegalArgument } from '../../../errors.js'
import type { Input } from '../../../input.js'
import { readOptions, type Options } from '../../../options.js'
import { heuristicScript } from '../../../scripting/bucket-scripts.js'
import { parseScript } from '../../../scripting/script.js'
import { numberWhere } from '../../metric/bounded-input.js'
import { pValueScore } from './p-value.js'

/** How significant a term is, from how many documents hold it, and how many there are, in the foreground and the background. */
export type Scorer = (count: number, size: number, backgroundCount: number, backgroundSize: number) => number

export type Heuristic = (environment: Environment) => Scorer

const HEURISTICS: Record<string, (input: Input) => Heuristic> = {
  jlh: (input) => readOptions(input, 'jlh', 'declared', () => () => checked(jlh)),
  percentage: (input) =>
    readOptions(
      input,
      'percentage',
      'declared',
      () => () => checked((count, _, backgroundCount) => (backgroundCount === 0 ? 0 : count / backgroundCount)),
    ),
  chi_square: (input) => tableHeuristic(input, 'chi_square', signed(chiSquare)),
  mutual_information: (input) => tableHeuristic(input, 'mutual_information', signed(mutualInformation)),
  gnd: (input) => tableHeuristic(input, 'gnd', () => googleDistance),
  p_value: (input) => tableHeuristic(input, 'p_value', readPValue),
  script_heuristic(input) {
    const script = readOptions(input, 'script_heuristic', 'declared', (options) => options.get('script', parseScript))
    if (!script) throw illegalArgument('Required [script]', input.path)
    return (environment) => heuristicScript(script, environment)
  },
}

/** Of several heuristics, the last one written counts. */
export function readHeuristic(options: Options): Heuristic {
  const known = Object.keys(HEURISTICS).filter((name) => name !== 'p_value' || options.flavor === 'elasticsearch')
  options.takeNamedObjects()
  options.hints(...known)
  const named = options.keys().filter((key) => known.includes(key))
  return named.map((key) => options.get(key, HEURISTICS[key])).at(-1) ?? (() => checked(jlh))
}

function checked(score: Scorer): Scorer {
  return (count, size, backgroundCount, backgroundSize) => {
    if (count > size) throw illegalArgument(`subsetFreq [${count}] > subsetSize [${size}]`)
    if (backgroundCount > backgroundSize)
      throw illegalArgument(`supersetFreq [${backgroundCount}] > supersetSize [${backgroundSize}]`)
    return score(count, size, backgroundCount, backgroundSize)
  }
}

/** The absolute rise in a term's share, times the relative one. */
function jlh(count: number, size: number, backgroundCount: number, backgroundSize: number): number {
  if (size === 0 || backgroundSize === 0) return 0
  const [share, backgroundShare] = [count / size, (backgroundCount || 1) / backgroundSize]
  return share > backgroundShare ? (share - backgroundShare) * (share / backgroundShare) : 0
}

/** Documents by whether they are in the foreground, and whether they hold the term. */
interface Contingency {
  readonly insideWith: number
  readonly insideWithout: number
  readonly outsideWith: number
  readonly outsideWithout: number
}

type TableScorer = (table: Contingency) => number

/** `read` reads the options that are the heuristic's own. */
function tableHeuristic(input: Input, name: string, read: (options: Options) => TableScorer): Heuristic {
  const { isSuperset, score } = readOptions(input, name, 'declared', (options) => ({
    isSuperset: options.boolean('background_is_superset') ?? true,
    score: read(options),
  }))
  return () =>
    checked((count, size, backgroundCount, backgroundSize) => {
      const outsideWith = isSuperset ? backgroundCount - count : backgroundCount
      const outside = isSuperset ? backgroundSize - size : backgroundSize
      if (outsideWith < 0 || outsideWith > outside) {
        throw illegalArgument(
          `${outsideWith < 0 ? 'subsetFreq > supersetFreq' : 'The background does not hold the foreground'}, does your background filter not include all documents in the bucket? If so and it is intentional, set "background_is_superset": false`,
        )
      }
      return score({
        insideWith: count,
        insideWithout: size - count,
        outsideWith,
        outsideWithout: outside - outsideWith,
      })
    })
}

/** Unless `include_negatives` is set, a term that is rarer in the foreground is left out. */
function signed(score: TableScorer): (options: Options) => TableScorer {
  return (options) => {
    if (options.boolean('include_negatives')) return score
    return (table) => {
      const { inside, outside } = margins(table)
      return table.insideWith / inside < table.outsideWith / outside ? -Infinity : score(table)
    }
  }
}

const readLargest = numberWhere(
  'long',
  (count) => count > 0,
  (found) => `[normalize_above] must be a positive value, provided [${found}]`,
)

function readPValue(options: Options): TableScorer {
  const largest = options.get('normalize_above', readLargest) ?? Infinity
  return (table) => {
    const { inside, outside } = margins(table)
    return pValueScore({ hits: table.insideWith, size: inside }, { hits: table.outsideWith, size: outside }, largest)
  }
}

function margins({
  insideWith,
  insideWithout,
  outsideWith,
  outsideWithout,
}: Contingency): Record<'inside' | 'outside' | 'having' | 'lacking' | 'all', number> {
  const [inside, outside] = [insideWith + insideWithout, outsideWith + outsideWithout]
  return {
    inside,
    outside,
    having: insideWith + outsideWith,
    lacking: insideWithout + outsideWithout,
    all: inside + outside,
  }
}

function chiSquare(table: Contingency): number {
  const { inside, outside, having, lacking, all } = margins(table)
  const skew = table.insideWith * table.outsideWithout - table.insideWithout * table.outsideWith
  return (all * skew ** 2) / (inside * having * lacking * outside)
}

function mutualInformation(table: Contingency): number {
  const { inside, outside, having, lacking, all } = margins(table)
  const cell = (count: number, row: number, column: number): number =>
    count === 0 ? 0 : (count / all) * log((all * count) / (row * column))
  const nats =
    cell(table.outsideWithout, lacking, outside) +
    cell(table.insideWithout, lacking, inside) +
    cell(table.outsideWith, having, outside) +
    cell(table.insideWith, having, inside)
  return Number.isNaN(nats) ? -Infinity : nats / Math.LN2
}

/** Cilibrasi and Vitányi's normalized Google distance, turned so that nearer is higher. */
function googleDistance(table: Contingency): number {
  const { inside, having, all } = margins(table)
  if (table.insideWith === 0) return 0
  if (having === inside && having === table.insideWith) return 1
  const [larger, smaller] = [log(Math.max(having, inside)), log(Math.min(having, inside))]
  return exp(-(larger - log(table.insideWith)) / (log(all) - smaller))
}
