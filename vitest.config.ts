import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

const source = (file: string): string => fileURLToPath(new URL(`src/${file}`, import.meta.url))

/** Suites that need more than Node: real servers, or a registry. `--mode NAME` runs one of them alone. */
const APART = ['servers', 'package']

export default defineConfig(({ mode }) => ({
  resolve: {
    alias: [
      { find: /^typed-aggs$/, replacement: source('index.ts') },
      { find: /^typed-aggs\/testing$/, replacement: source('testing.ts') },
    ],
  },
  test: {
    ...(APART.includes(mode)
      ? { include: [`test/${mode}/*.test.ts`], fileParallelism: false }
      : { include: ['{test,examples}/**/*.test.ts'], exclude: APART.map((name) => `test/${name}/**`) }),
    // The source keeps no global state, and loading it once a worker is much quicker than once a file.
    isolate: false,
    testTimeout: mode === 'package' ? 900_000 : 120_000,
    hookTimeout: mode === 'package' ? 900_000 : 120_000,
  },
}))
