// Application code. It takes a client, and knows nothing of the offline cluster.
import { errors, type Client } from '@elastic/elasticsearch'
import { defineIndex, execute, flatten } from 'typed-aggs'

export const orders = defineIndex('orders', {
  mappings: { properties: { country: { type: 'keyword' }, total: { type: 'double' }, placed: { type: 'date' } } },
})

const lastWeek = orders
  .search()
  .size(0)
  .query((q) => q.range('placed', { gte: 'now-7d/d' }))
  .aggs((a) => ({
    country: a
      .terms('country')
      .aggs((a) => ({ revenue: a.sum('total') }))
      .order('revenue', 'desc'),
  }))

/** Revenue by country over the last week. The client does not retry a busy server's 429, so this does. */
export async function weeklyRevenue(client: Client, attempts = 3): Promise<{ country: string; revenue: number }[]> {
  try {
    const response = await execute(client, lastWeek)
    return flatten(response.aggregations, 'country').map(({ country, revenue }) => ({ country, revenue }))
  } catch (error) {
    const isBusy = error instanceof errors.ResponseError && error.statusCode === 429
    if (isBusy && attempts > 1) return weeklyRevenue(client, attempts - 1)
    throw error
  }
}
