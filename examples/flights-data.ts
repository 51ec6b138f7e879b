// 20,000 US flights of early 2001, from the U.S. Bureau of Transportation Statistics, by way of vega-datasets.
import { readFileSync } from 'node:fs'
import { defineIndex, type DocumentOf } from 'typed-aggs'

export const flights = defineIndex('flights', {
  mappings: {
    properties: {
      date: { type: 'date', format: 'yyyy/MM/dd HH:mm' },
      delay: { type: 'integer' },
      distance: { type: 'integer' },
      origin: { type: 'keyword' },
      destination: { type: 'keyword' },
    },
  },
})

export function readFlights(): DocumentOf<typeof flights>[] {
  const file = new URL('../node_modules/vega-datasets/data/flights-20k.json', import.meta.url)
  return JSON.parse(readFileSync(file, 'utf8'))
}
