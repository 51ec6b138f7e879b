import { spawnSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { expect, it } from 'vitest'
import { cli, file } from './harness.js'

const ROOT = fileURLToPath(new URL('../..', import.meta.url))
const properties = { price: { type: 'double' } }
const mappings = { properties }
const generate = (json: object, index = 'web-logs-*') =>
  cli(['codegen', '--mappings', JSON.stringify(json), '--index', index])

it.each([
  ["a server's reply", { 'web-logs-1': { mappings, settings: { index: { uuid: 'x', version: { created: '1' } } } } }],
  ['a create-index body', { mappings }],
  ['a mapping', mappings],
  ['a mapping under a type', { mappings: { _doc: mappings } }],
  ['bare properties', properties],
  ['a template', { index_patterns: ['web-*'], template: { mappings } }],
  ['a reply about templates', { index_templates: [{ name: 'web', index_template: { template: { mappings } } }] }],
  ['a reply about an index named mappings', { mappings: { mappings } }],
])('finds the mapping in %s', async (_, json) => {
  expect((await generate(json)).stdout).toBe(`import { defineIndex } from 'typed-aggs'

export const webLogs = defineIndex('web-logs-*', {
  mappings: {
    properties: {
      price: { type: 'double' },
    },
  },
})
`)
})

it('merges the fields of several indices, and names a conflict', async () => {
  const older = { properties: { price: { type: 'long' }, gone: { type: 'ip' } } }
  const { stdout, stderr } = await generate({ 'web-logs-2': { mappings }, 'web-logs-1': { mappings: older } })
  expect(stdout).toContain("price: { type: 'double' },\n      gone: { type: 'ip' },")
  expect(stderr).toContain("differ on the type of 'price'")
})

it('refuses JSON that holds no mapping', async () => {
  expect(await generate({ size: 0 })).toMatchObject({ status: 1, stderr: expect.stringContaining('Found no mapping') })
})

it('writes modules that compile and keep every name', async () => {
  const names = [
    '__proto__',
    'constructor',
    "it's",
    '"',
    'a\\"',
    '\\',
    '${x}`',
    '*/',
    'a\nb\u2028',
    '\x1b',
    '1st',
    '@time',
    'é',
    'default',
  ]
  const body = {
    mappings: {
      properties: Object.fromEntries(names.map((name) => [name, { type: 'keyword' }])),
      _meta: { list: [1, null] },
    },
    settings: { analysis: { analyzer: { plain: { tokenizer: 'standard' } } } },
  }
  const folder = dirname(file('package.json', '{"type":"module"}'))
  for (const [position, index] of ['class', '2024', "it's", '*', 'define-index'].entries()) {
    const module = join(folder, `index-${position}.ts`)
    writeFileSync(module, (await generate(body, index)).stdout)
    const [definition] = Object.values<any>(await import(module))
    expect(JSON.parse(JSON.stringify(definition))).toEqual(body)
  }
  const config = {
    extends: join(ROOT, 'tsconfig.json'),
    compilerOptions: { types: [], lib: ['es2023', 'dom'] },
    include: ['.'],
  }
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(config))
  const { stdout, status } = spawnSync(process.execPath, [join(ROOT, 'node_modules/ts7/bin/tsc'), '-p', folder], {
    encoding: 'utf8',
  })
  expect({ stdout, status }).toEqual({ stdout: '', status: 0 })
})
