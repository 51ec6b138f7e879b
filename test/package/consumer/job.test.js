/* global test, expect */
test('the main job runs under Jest', async () => {
  await expect(require('./job.cjs')(require('typed-aggs'), require('typed-aggs/testing'))).resolves.toBe('done')
})
