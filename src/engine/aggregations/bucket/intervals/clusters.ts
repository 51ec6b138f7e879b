/** Some neighbouring values, and the documents that hold them. */
export interface Cluster {
  centroid: number
  min: number
  max: number
  /** How many values it holds. */
  size: number
  readonly docs: number[]
}

export interface ClusterSettings {
  /** The most clusters that a shard keeps. */
  readonly shardSize: number
  /** How many values are gathered before the first clusters are formed. */
  readonly initialBuffer: number
}

function single(value: number, doc: number): Cluster {
  return { centroid: value, min: value, max: value, size: 1, docs: [doc] }
}

function absorb(cluster: Cluster, value: number, doc: number): void {
  cluster.centroid = (cluster.centroid * cluster.size + value) / (cluster.size + 1)
  cluster.min = Math.min(cluster.min, value)
  cluster.max = Math.max(cluster.max, value)
  cluster.size++
  cluster.docs.push(doc)
}

/**
 * Clusters values in one pass, as the manuals describe: the first ones are sorted and cut into equal runs, and each
 * later one joins the nearest cluster, or starts a new one if it is far from all and there is room.
 */
export function clusterValues(
  values: readonly number[],
  docs: readonly number[],
  settings: ClusterSettings,
): Cluster[] {
  const buffered = Math.min(values.length, settings.initialBuffer)
  const order = Array.from({ length: buffered }, (_, at) => at).sort((left, right) => values[left] - values[right])
  const runLength = Math.ceil(buffered / Math.floor((settings.shardSize * 3) / 4))
  const clusters: Cluster[] = []
  // The servers sort the values, but move the documents the opposite way, so sub-aggregations may see the wrong ones.
  const docAtRank: number[] = []
  order.forEach((rank, at) => (docAtRank[rank] = docs[at]))
  order.forEach((at, rank) => {
    if (rank % runLength === 0) clusters.push(single(values[at], docAtRank[rank]))
    else absorb(clusters[clusters.length - 1], values[at], docAtRank[rank])
  })
  const averageGap = (): number =>
    (clusters[clusters.length - 1].centroid - clusters[0].centroid) / (clusters.length - 1)
  let gap = buffered > 0 ? averageGap() : NaN
  for (let at = buffered; at < values.length; at++) {
    const value = values[at]
    const position = nearest(clusters, value)
    const { centroid } = clusters[position]
    const isFar = Math.abs(centroid - value) > 2 * gap && clusters.length < settings.shardSize
    if (isFar) clusters.splice(centroid < value ? position + 1 : position, 0, single(value, docs[at]))
    else absorb(clusters[position], value, docs[at])
    if (isFar || position === 0 || position === clusters.length - 1) gap = averageGap()
  }
  return clusters
}

/** Halves the list. Of two that are equally near, it takes the one that it is heading for. */
function nearest(clusters: readonly Cluster[], value: number): number {
  const distance = (at: number): number => Math.abs(value - clusters[at].centroid)
  let [low, high] = [0, clusters.length - 1]
  while (low < high) {
    const middle = (low + high) >>> 1
    const neighbour = middle + Math.sign(value - clusters[middle].centroid)
    if (neighbour === middle || !(neighbour >= low) || distance(middle) < distance(neighbour)) return middle
    if (neighbour > middle) low = neighbour
    else high = neighbour
  }
  return low
}

/** One bucket, made of clusters. */
export interface Band {
  readonly centroid: number
  min: number
  max: number
  readonly docCount: number
  readonly clusters: readonly Cluster[]
}

function join(bands: readonly Band[]): Band {
  const docCount = bands.reduce((sum, band) => sum + band.docCount, 0)
  return {
    centroid: bands.reduce((sum, band) => sum + band.docCount * band.centroid, 0) / docCount,
    min: bands.reduce((min, band) => Math.min(min, band.min), Infinity),
    max: bands.reduce((max, band) => Math.max(max, band.max), -Infinity),
    docCount,
    clusters: bands.flatMap((band) => band.clusters),
  }
}

function joinEqual(bands: readonly Band[], by: 'centroid' | 'min'): Band[] {
  const runs: Band[][] = []
  for (const [at, band] of bands.entries()) {
    if (at > 0 && band[by] === bands[at - 1][by]) runs[runs.length - 1].push(band)
    else runs.push([band])
  }
  return runs.map(join)
}

/** Joins the two nearest neighbours until few enough are left. */
export function joinNearest(ofClusters: readonly Band[], target: number): Band[] {
  const bands = joinEqual(
    [...ofClusters].sort((left, right) => left.centroid - right.centroid),
    'centroid',
  )
  const runs = bands.map((band) => ({ centroid: band.centroid, docCount: band.docCount, bands: [band] }))
  while (runs.length > target) {
    const gapAfter = (at: number): number => runs[at + 1].centroid - runs[at].centroid
    let closest = 0
    for (let at = 1; at < runs.length - 1; at++) if (gapAfter(at) < gapAfter(closest)) closest = at
    const [left, right] = [runs[closest], runs[closest + 1]]
    const docCount = left.docCount + right.docCount
    const centroid = (left.centroid * left.docCount + right.centroid * right.docCount) / docCount
    runs.splice(closest, 2, { centroid, docCount, bands: [...right.bands, ...left.bands] })
  }
  return runs.map((run) => join(run.bands)).sort((left, right) => left.centroid - right.centroid)
}

/** The final buckets. Those that overlap are parted halfway. */
export function reduceBands(bands: readonly Band[], target: number): Band[] {
  const reduced = joinEqual(joinNearest(bands, target), 'min')
  reduced.forEach((band, at) => {
    const before = reduced[at - 1]
    if (at > 0 && band.min < before.max) before.max = band.min = (before.max + band.min) / 2
  })
  return reduced
}
