import { illegalArgument, unsupported } from '../../errors.js'
import type { Corpus, Part } from '../../search/corpus.js'
import type { TermColumn } from '../../store/columns.js'
import { SERIES_ID } from '../../store/modes/mode-settings.js'
import type { Collector, Node } from '../aggregation.js'
import { findNode, isAggregation } from '../find-node.js'
import type { Results } from '../results.js'

/** The kinds that gather their documents and hand them on later, out of order. */
const DEFERRING = ['rare_terms', 'sampler', 'diversified_sampler', 'auto_date_histogram', 'variable_width_histogram']

const ofKind = (nodes: readonly Node[], wanted: string): Node | undefined =>
  findNode(nodes, ({ kind }) => kind === wanted)

/** Each document's `_tsid`, where the index has them. */
export const seriesColumn = ({ shard }: Part): TermColumn | undefined =>
  shard.reader.field(SERIES_ID)?.column(shard.reader.docsAt('')) as TermColumn | undefined

/**
 * One `time_series` makes a server run the whole tree series by series. Some kinds cannot be run so, and the documents of
 * other indices reach none.
 */
export function inSeriesOrder(
  nodes: readonly Node[],
  corpus: Corpus,
  bind: () => Collector<Results>,
): Collector<Results> {
  if (!ofKind(nodes, 'time_series')) return bind()
  findNode(nodes, checkKind)
  const collect = bind()
  const timed = new Uint8Array(corpus.docCount)
  for (const { base, shard } of corpus.parts.filter(seriesColumn)) timed.fill(1, base, base + shard.reader.docCount)
  return (groups) => collect(groups.masked(timed))
}

function checkKind({ kind, name, path, children }: Node): false {
  const incompatible = 'aggregation is incompatible with time series execution mode'
  if (kind === 'composite') throw illegalArgument(`[composite] ${incompatible}`, path)
  if (kind === 'top_hits')
    throw illegalArgument('Top hits aggregations cannot be used together with time series aggregations', path)
  if (kind === 'global' && ofKind(children, 'time_series'))
    throw illegalArgument('Time series aggregations cannot be used inside global aggregation.', path)
  if (DEFERRING.includes(kind) && children.some(isAggregation)) {
    const rate = '. Wrapping a time-series rate aggregation within a DeferableBucketAggregator is not supported'
    throw illegalArgument(`[${name}] ${incompatible}${ofKind(children, 'rate') ? rate : ''}`, path)
  }
  if (['geo_line', 'scripted_metric', 'nested', 'random_sampler'].includes(kind))
    throw unsupported(`[${kind}] in a search that has a [time_series] aggregation`, path)
  return false
}
