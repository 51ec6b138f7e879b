import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { allRoutes } from '../../src/cluster/routes/all-routes.js'
import { createCluster } from '../../src/testing.js'
import { caller, loaded } from './fixtures.js'

// What touches a whole cluster cannot be recorded on a shared server.
describe.each(['elasticsearch', 'opensearch'])('on %s', (flavor) => {
  it('search.max_buckets holds until it is reset', async () => {
    const call = caller(loaded({ flavor }))
    const search = () => call('POST', '/sales/_search', { aggs: { types: { terms: { field: 'type' } } } })
    expect((await call('PUT', '/_cluster/settings', { persistent: { 'search.max_buckets': 1 } })).body).toEqual({
      acknowledged: true,
      persistent: { search: { max_buckets: '1' } },
      transient: {},
    })
    expect(JSON.stringify((await search()).body.error)).toContain('too_many_buckets_exception')
    await call('PUT', '/_cluster/settings', { transient: { search: { max_buckets: 2 } } })
    expect((await search()).status).toBe(200)
    await call('PUT', '/_cluster/settings', { persistent: { '*': null }, transient: { 'search.*': null } })
    expect((await call('GET', '/_cluster/settings')).body).toEqual({ persistent: {}, transient: {} })
  })

  it('a wildcard delete spares hidden indices unless asked, and can be forbidden', async () => {
    const call = caller(loaded({ flavor }))
    const names = async () => (await call('GET', '/_cat/indices?h=index&expand_wildcards=all')).body
    await call('PUT', '/hidden', { settings: { hidden: true } })
    await call('PUT', '/_cluster/settings', { transient: { 'action.destructive_requires_name': true } })
    expect((await call('DELETE', '/_all')).status).toBe(400)
    await call('PUT', '/_cluster/settings', { transient: { 'action.destructive_requires_name': null } })
    await call('DELETE', '/*')
    expect(await names()).toBe('hidden\n')
    await call('DELETE', '/*,-.ds-*?expand_wildcards=open,closed,hidden')
    expect(await names()).toBe('')
  })

  it('action.auto_create_index decides which writes make an index', async () => {
    const call = caller(createCluster({ flavor }))
    await call('PUT', '/_cluster/settings', { persistent: { 'action.auto_create_index': '-logs-old*,+logs-*' } })
    const statuses = await Promise.all(
      ['logs-new', 'logs-old', 'other'].map(async (name) => (await call('POST', `/${name}/_doc`, {})).status),
    )
    expect(statuses).toEqual([201, 404, 404])
  })

  it('names that an object inherits are ordinary names', async () => {
    const call = caller(createCluster({ flavor }))
    await call('PUT', '/constructor', '{"aliases":{"toString":{}}}')
    await call('POST', '/toString/_update/__proto__', '{"doc":{"a":1},"doc_as_upsert":true}')
    await call('POST', '/toString/_update/__proto__', '{"doc":{"__proto__":{"polluted":1}}}')
    const { body } = await call('GET', '/constructor/_doc/__proto__?filter_path=_source.__proto__')
    expect(JSON.stringify(body)).toBe('{"_source":{"__proto__":{"polluted":1}}}')
    expect({}).not.toHaveProperty('polluted')
  })

  it('no request of a seeded thousand ends in an internal error', async () => {
    const word = fc.constantFrom(
      'sales',
      'x',
      '*',
      '_all',
      '1',
      '-1',
      'true',
      '',
      '__proto__',
      '<a{now/d}>',
      '<{>',
      'a,b',
      '1m',
    )
    const key = fc.constantFrom(
      ...'settings mappings aliases index alias actions add remove template index_patterns doc docs ids _id script source dest query text fields transient scroll_id id pit __proto__'.split(
        ' ',
      ),
    )
    const { json } = fc.letrec((tie) => ({
      json: fc.oneof(
        { maxDepth: 4 },
        word,
        { arbitrary: fc.dictionary(key, tie('json'), { maxKeys: 2 }), weight: 3 },
        fc.constantFrom(null, 1, true),
        fc.array(tie('json'), { maxLength: 2 }),
      ),
    }))
    const requests = fc.constantFrom(...allRoutes()).chain(({ on, params = [], takesBody }) => {
      const words = on.split(' ')
      return fc.record({
        method: fc.constantFrom(...words.filter((each) => !each.startsWith('/'))),
        path: fc.constantFrom(...words.filter((each) => each.startsWith('/'))),
        part: word,
        query: fc.dictionary(fc.constantFrom('filter_path', ...params), word, { maxKeys: 1 }),
        lines: fc.array(fc.dictionary(key, json, { maxKeys: 2 }), { maxLength: takesBody ? 2 : 0 }),
      })
    })
    const saved = loaded({ flavor })
    await fc.assert(
      fc.asyncProperty(requests, async ({ method, path, part, query, lines }) => {
        const url = `${path.replace('{index}', 'sales').replace(/\{\w+\}/g, encodeURIComponent(part))}?${new URLSearchParams(query)}`
        const sent = /_bulk|_msearch/.test(path) ? lines : lines.slice(0, 1)
        const { body } = await caller(saved.clone())(
          method,
          url,
          sent.map((line) => `${JSON.stringify(line)}\n`).join(''),
        )
        expect(body.error?.stack_trace).toBeUndefined()
      }),
      { seed: 7, numRuns: 1000 },
    )
  })
})
