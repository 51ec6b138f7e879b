import { execute, facets } from 'typed-aggs'
import { describe, expect, it } from 'vitest'
import { catalogue, expectedPanel, hitsOf, products, selections, specs } from '../facets/catalogue.js'
import { setups, useIndex } from './servers.js'

describe.each(setups)('$flavor on $shards shards', ({ url, shards, clients }) => {
  const index = useIndex(url, shards, products, catalogue)

  it('counts facets as plain loops over the documents do', async () => {
    const matching = catalogue.filter((product) => product.brand !== 'bolt')
    for (const selection of selections) {
      const panel = facets(products.at(index), specs, selection as any)
      const request = panel.request.query((q) => q.bool({ must_not: [q.term('brand', 'bolt')] }))
      const response = await execute(clients[0]!.client, request)
      expect(panel.read(response), JSON.stringify(selection)).toEqual(expectedPanel(matching, selection))
      expect(response.hits.total.value).toBe(hitsOf(matching, selection).length)
    }
  })
})
