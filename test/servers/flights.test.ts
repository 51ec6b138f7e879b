import { execute, executeAll, flatten, paginate } from 'typed-aggs'
import { createCluster } from 'typed-aggs/testing'
import { describe, expect, it } from 'vitest'
import { flights } from '../../examples/flights-data.js'
import { cli } from '../cli/harness.js'
import { allFlights, delaysIn, expectedDelays, runExample } from '../examples/flights.js'
import { newIndexName, servers, setups, useIndex } from './servers.js'

/** Requests whose answers do not depend on how the documents fall into shards. */
function requestsOn(index: string) {
  const search = flights.at(index).search().size(0).trackTotalHits(true)
  return {
    'days in a time zone': search.aggs((a) => ({
      day: a
        .dateHistogram('date', { calendar_interval: 'day', time_zone: 'America/Chicago' })
        .aggs((a) => ({ delay: a.stats('delay') }))
        .aggs((a) => ({ so_far: a.cumulativeSum('delay.sum') })),
    })),
    'ranges and histograms': search.aggs((a) => ({
      haul: a
        .range('distance', { ranges: [{ to: 500 }, { from: 500, to: 1500 }, { key: 'long', from: 1500 }], keyed: true })
        .aggs((a) => ({ late: a.histogram('delay', { interval: 60 }).aggs((a) => ({ miles: a.avg('distance') })) })),
      winter: a.dateRange('date', { ranges: [{ to: '2001/02/01 00:00' }, { from: '2001/02/01 00:00||+1M' }] }),
    })),
    'filters under a query': search
      .query((q) => q.bool({ filter: [q.terms('origin', ['ORD', 'DFW'])], must_not: [q.range('delay', { lt: 0 })] }))
      .postFilter((q) => q.term('origin', 'ORD'))
      .aggs((a) => ({
        nowhere: a.filter((q) => q.term('destination', 'none')).aggs((a) => ({ delay: a.stats('delay') })),
        all: a.global().aggs((a) => ({ count: a.valueCount('origin'), first: a.min('date') })),
      })),
    'terms in the order of a metric': search.aggs((a) => ({
      airport: a
        .terms('destination', { size: 1000 })
        .aggs((a) => ({ miles: a.sum('distance') }))
        .order('miles', 'desc'),
    })),
    'HDR percentiles': search.aggs((a) => ({
      miles: a.percentiles('distance', { percents: [50, 99.9], hdr: { number_of_significant_value_digits: 3 } }),
    })),
  }
}

describe.each(setups)('$flavor on $shards shards', ({ flavor, url, shards, clients }) => {
  const index = useIndex(url, shards, flights, allFlights)
  const offline = createCluster({ flavor })
  offline.load(flights.at(index), allFlights)
  const requests = requestsOn(index)
  const { client } = clients[0]!

  it.each(clients)('gives plain arithmetic through the $name client', async ({ client }) => {
    const response = await execute(client, delaysIn(index))
    expect(flatten(response.aggregations, 'month>airport')).toEqual(expectedDelays)
  })

  it.each(Object.entries(requests))('answers as the offline cluster does: %s', async (_, request) => {
    const [real, ours] = [await execute(client, request), offline.search(request)]
    expect(ours.aggregations).toEqual(real.aggregations)
    expect(ours.hits).toEqual(real.hits)
  })

  it('answers several requests at once', async () => {
    const responses = await executeAll(client, Object.values(requests))
    expect(responses.map((each) => each.aggregations)).toEqual(
      Object.values(requests).map((request) => offline.search(request).aggregations),
    )
  })

  it('pages through every route', async () => {
    const sources = ['origin', 'destination'].map((field) => ({ [field]: { terms: { field } } }))
    const request = flights.at(index).search({ size: 0, aggs: { routes: { composite: { size: 500, sources } } } })
    const found = new Map<string, number>()
    for await (const { key, doc_count } of paginate(client, request, 'routes'))
      found.set(`${key.origin}-${key.destination}`, doc_count)
    const expected = new Map<string, number>()
    for (const route of allFlights.map(({ origin, destination }) => `${origin}-${destination}`)) {
      expected.set(route, (expected.get(route) ?? 0) + 1)
    }
    expect(Object.fromEntries(found)).toEqual(Object.fromEntries(expected))
  })

  it('gives the command line what the file gives it', async () => {
    const request = ['--request', JSON.stringify(delaysIn(index)), '--format', 'csv']
    const mappings = ['--mappings', JSON.stringify(flights)]
    const fromFile = await cli(['run', '-', ...mappings, ...request], { stdin: JSON.stringify(allFlights) })
    expect(fromFile.stdout.trim().split('\n')).toHaveLength(expectedDelays.length + 1)
    expect(await cli(['run', '--url', url, '--index', index, ...request])).toEqual(fromFile)
    const { stdout } = await cli(['codegen', '--url', url, '--index', index])
    expect(stdout).toContain("date: { type: 'date', format: 'yyyy/MM/dd HH:mm' }")
  })
})

it.each(servers)('npm start prints the same table on $flavor as offline', async ({ url }) => {
  expect(await runExample('flights', url, newIndexName())).toBe(await runExample('flights'))
})
