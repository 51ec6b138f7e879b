import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

const source = (file: string): string => fileURLToPath(new URL(`src/${file}`, import.meta.url))

export default defineConfig({
  resolve: {
    alias: [
      { find: /^typed-aggs$/, replacement: source('index.ts') },
      { find: /^typed-aggs\/testing$/, replacement: source('testing.ts') },
    ],
  },
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['test/servers/**'],
    // The source keeps no global state, and loading it once a worker is much quicker than once a file.
    isolate: false,
    testTimeout: 120_000,
  },
})
