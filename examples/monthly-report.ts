// A monthly report as CSV, straight from documents in memory.
import { flatten, toCsv } from 'typed-aggs'
import { evaluate } from 'typed-aggs/testing'
import { flights, readFlights } from './flights-data.js'

const request = flights
  .search()
  .size(0)
  .aggs((a) => ({
    month: a
      .dateHistogram('date', { calendar_interval: 'month', format: 'yyyy-MM' })
      .aggs((a) => ({ miles: a.sum('distance'), delay: a.stats('delay') }))
      .aggs((a) => ({ change_in_miles: a.derivative('miles') })),
  }))

const rows = flatten(evaluate(request, readFlights()).aggregations, 'month')

console.log(
  toCsv(rows, { columns: ['month_as_string', 'doc_count', 'miles', 'change_in_miles', 'delay.max'] }).trimEnd(),
)
