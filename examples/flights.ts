// Delays by month at the busiest airports.
//   npm start                    on the offline cluster
//   npm start -- URL [INDEX]     on a real server, in a new index that is deleted afterwards
import { randomUUID } from 'node:crypto'
import { Client } from '@opensearch-project/opensearch' // this client talks to Elasticsearch too
import { execute, flatten } from 'typed-aggs'
import { createCluster } from 'typed-aggs/testing'
import { flights, readFlights } from './flights-data.js'

const [url, index = `typed-aggs-flights-${randomUUID()}`] = process.argv.slice(2)
const client = new Client(
  url ? { node: url } : { node: 'http://localhost:9200', Connection: createCluster().Connection },
)

const request = flights
  .at(index)
  .search()
  .size(0)
  .aggs((a) => ({
    month: a.dateHistogram('date', { calendar_interval: 'month', format: 'yyyy-MM' }).aggs((a) => ({
      airport: a
        .terms('origin', { size: 5 })
        .aggs((a) => ({ mean_delay: a.avg('delay'), worst_delay: a.max('delay') })),
    })),
  }))

await client.indices.create({ index, body: flights.toJSON() })
try {
  const { failed } = await client.helpers.bulk({
    datasource: readFlights(),
    onDocument: () => ({ index: { _index: index } }),
  })
  if (failed > 0) throw new Error(`${failed} flights were not indexed`)
  await client.indices.refresh({ index })

  const response = await execute(client, request)

  console.log('Delays in minutes at the five busiest airports of each month')
  console.table(
    flatten(response.aggregations, 'month>airport').map((row) => ({
      month: row.month_as_string,
      airport: row.airport,
      flights: row.doc_count,
      mean: row.mean_delay === null ? null : Number(row.mean_delay.toFixed(1)),
      worst: row.worst_delay,
    })),
  )
  console.log('Data: U.S. Bureau of Transportation Statistics, from the vega-datasets package')
} finally {
  await client.indices.delete({ index })
}
