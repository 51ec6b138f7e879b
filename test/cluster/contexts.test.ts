import { describe, expect, it } from 'vitest'
import { caller, loaded } from './fixtures.js'

// Ids differ from run to run on a server, so these cannot be recordings. The expectations are what the servers answered.
describe.each(['elasticsearch', 'opensearch'])('on %s', (flavor) => {
  const elastic = flavor === 'elasticsearch'
  const ids = ({ body }) => body.hits.hits.map(({ _id }) => _id)
  const GONE = { status: 404, body: { error: { root_cause: [{ type: 'search_context_missing_exception' }] } } }

  it('a scroll pages through the index as it stood', async () => {
    const call = caller(loaded({ flavor }))
    const first = await call('POST', '/sales/_search?scroll=1m', { size: 2 })
    const scroll_id = first.body._scroll_id
    await call('DELETE', '/sales/_doc/3?refresh')
    const next = () => call('POST', '/_search/scroll?rest_total_hits_as_int', { scroll_id, scroll: '1m' })
    expect([ids(first), ids(await next()), ids(await next())]).toEqual([['1', '2'], ['3'], []])
    expect((await next()).body.hits.total).toBe(3)
    expect(await call('DELETE', `/_search/scroll/${scroll_id}`)).toEqual({
      status: 200,
      body: { succeeded: true, num_freed: 1 },
    })
    expect(await call('DELETE', '/_search/scroll', { scroll_id })).toEqual({
      status: 404,
      body: { succeeded: true, num_freed: 0 },
    })
    expect(await next()).toMatchObject(GONE)
  })

  it('a scroll ends when it is not kept alive', async () => {
    let now = 0
    const call = caller(loaded({ flavor, now: () => now }))
    const open = async () => (await call('GET', '/sales/_search?scroll=1m&size=1')).body._scroll_id
    const [unasked, late] = [await open(), await open()]
    expect((await call('POST', '/_search/scroll', { scroll_id: unasked })).body).not.toHaveProperty('_scroll_id')
    expect(await call('POST', '/_search/scroll', { scroll_id: unasked })).toMatchObject(GONE)
    now = 61_000
    expect(await call('POST', '/_search/scroll', { scroll_id: late })).toMatchObject(GONE)
  })

  it('a point in time keeps its documents until it is closed', async () => {
    const call = caller(loaded({ flavor }))
    const api = elastic ? '_pit' : '_search/point_in_time'
    const { body: opened } = await call('POST', `/sales/${api}?keep_alive=1m`)
    const id = elastic ? opened.id : opened.pit_id
    await call('DELETE', '/sales/_doc/1?refresh')
    const page = (search_after?) => call('POST', '/_search', { pit: { id }, sort: 'price', size: 1, search_after })
    const { body: first } = await page()
    expect(first).toMatchObject({ pit_id: id, hits: { hits: [{ _id: '3', sort: elastic ? [5, 2] : [5] }] } })
    expect(ids(await page(first.hits.hits[0].sort))).toEqual(['1'])
    expect((await call('DELETE', `/${api}`, elastic ? { id } : { pit_id: [id] })).status).toBe(200)
    expect(await page()).toMatchObject(GONE)
  })

  it('a request that does not wait leaves its result as a task', async () => {
    const call = caller(loaded({ flavor }))
    const { body } = await call('POST', '/sales/_delete_by_query?wait_for_completion=false&q=type:hat')
    expect((await call('GET', `/_tasks/${body.task}`)).body).toMatchObject({
      completed: true,
      task: { action: 'indices:data/write/delete/byquery', status: { total: 2, deleted: 2 } },
      response: { deleted: 2, failures: [] },
    })
  })
})
