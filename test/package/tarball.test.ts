import { copyFileSync, existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest'
import { createProject, ROOT, run } from './project.js'

const project = createProject()
const { folder } = project
const tool = (name: string) => join(ROOT, 'node_modules/.bin', name)
let tarball: string

beforeAll(() => {
  run(ROOT, 'npm', 'pack', '--pack-destination', folder)
  tarball = join(
    folder,
    readdirSync(folder).find((file) => file.endsWith('.tgz'))!,
  )
  project.install(tarball)
})
afterAll(project.remove)

it('passes publint', () => {
  expect(run(ROOT, tool('publint'), '--strict', tarball)).toContain('All good')
})

it('passes attw', () => {
  expect(run(ROOT, tool('attw'), tarball)).toContain('No problems found')
})

it('brings no client with it', () => {
  expect(['@elastic', '@opensearch-project'].filter((name) => existsSync(join(folder, 'node_modules', name)))).toEqual(
    [],
  )
})

it('has a working command', () => {
  const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'))
  const command = join(folder, 'node_modules/.bin/typed-aggs')
  expect(run(folder, command, '--version')).toBe(`${version}\n`)
  const weather = join(ROOT, 'node_modules/vega-datasets/data/seattle-weather.csv')
  const request = '{"aggs":{"days":{"value_count":{"field":"date"}}}}'
  expect(run(folder, command, 'run', weather, '--request', request, '--format', 'csv')).toBe('days\r\n1461\r\n')
})

it.each([20, 22, 24])('runs the main job on Node %i, by import and by require', (major) => {
  const runtime = createProject()
  onTestFinished(runtime.remove)
  runtime.install(`node@${major}`)
  const node = join(runtime.folder, 'node_modules/.bin/node')
  expect(run(folder, node, '--version')).toMatch(`v${major}.`)
  expect(run(folder, node, 'by-import.mjs')).toBe('done\n')
  expect(run(folder, node, '--no-experimental-require-module', 'by-require.cjs')).toBe('done\n')
})

it.each(['ts59', 'typescript', 'ts7'])('gives a strict project on %s its types, in both module systems', (compiler) => {
  for (const name of ['library.mts', 'library.cts']) copyFileSync(join(folder, 'library.ts'), join(folder, name))
  const strict = ['--strict', '--exactOptionalPropertyTypes', '--noUncheckedIndexedAccess']
  const options = [...strict, '--declaration', '--module', 'node16', '--target', 'es2022', '--outDir', 'out']
  const tsc = join(ROOT, 'node_modules', compiler, 'bin/tsc')
  expect(run(folder, process.execPath, tsc, ...options, 'library.mts', 'library.cts')).toBe('')
})

describe('in a browser bundle', () => {
  it.each([
    ['defineIndex, flatten', 26_000],
    ['defineIndex, flatten, execute', 60_000],
  ])('%s stay under %i bytes, minified and gzipped, with none of the engine', async (names, limit) => {
    const { outputFiles } = await build({
      stdin: { contents: `export { ${names} } from 'typed-aggs'`, resolveDir: folder },
      bundle: true,
      minify: true,
      format: 'esm',
      platform: 'browser',
      write: false,
    })
    const { text } = outputFiles[0]!
    const size = gzipSync(text).length
    console.log(`${names}: ${size} bytes`)
    expect(size).toBeLessThan(limit)
    expect(text).not.toMatch(/script_exception|search_phase_execution_exception|offline cluster does not|["']node:/)
  })
})

it('runs under Jest with no configuration', () => {
  project.install('jest@30')
  const report = JSON.parse(run(folder, join(folder, 'node_modules/.bin/jest'), '--json'))
  expect(report).toMatchObject({ numPassedTests: 1, numFailedTests: 0 })
})
