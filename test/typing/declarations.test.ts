import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { VERSION, diagnosticsIn, emitDeclarations, inProject, runCompiler } from './compiler.js'

const MODULE = `
import * as z from 'zod'
import { defineIndex, parseResponse, responseSchema, type Aggs, type AnyScope, type FieldOf, type Index, type Queries, type ScopeOf, type ScopeWith, type Search } from 'typed-aggs'

export const sales = defineIndex('sales', {
  mappings: { properties: { type: { type: 'keyword' }, price: { type: 'double' }, offers: { type: 'nested', properties: { shop: { type: 'keyword' } } } } },
  document: z.object({ type: z.enum(['hat', 'bag']) }),
})
export const offered = (q: Queries<ScopeOf<typeof sales>>) => q.nested('offers', (q) => q.matchAll(), { inner_hits: { size: 1 } })
export const built = sales.search().query(offered).sort('price', 'asc').source(['type']).runtimeFields({ net: { type: 'double' } })
  .aggs((a) => ({
    bins: a.histogram('net', { interval: 5 }).aggs((a) => ({ top: a.topHits(), sum: a.sum('price').meta({ a: 1 }) })).aggs((a) => ({ change: a.derivative('sum') })),
    named: a.filters({ all: (q) => q.matchAll() }),
    shops: a.nested('offers').aggs((a) => ({ names: a.terms('offers.shop'), back: a.reverseNested() })),
    one: a.filter((q) => q.matchAll()),
    test: a.tTest({ a: { field: 'price', filter: (q) => q.matchAll() }, b: { field: 'price' } }),
  }))
export const pasted = sales.search({ aggs: { types: { terms: { field: 'type' }, aggs: { ranks: { percentiles: { field: 'price', percents: [50] } } } } } })
export const responses = [parseResponse(built, ''), parseResponse(pasted, '')] as const
export const schema = responseSchema(built)
export const monthly = <S extends ScopeWith<{ date: 'date'; price: 'double' }>>(index: Index<S>) =>
  index.search().query((q) => q.exists('price')).aggs((a) => ({ months: a.dateHistogram('date', { calendar_interval: 'month' }).aggs((a) => ({ sum: a.sum('price') })) }))
export const lean = <S extends AnyScope, Aggregations, Body>(search: Search<S, Aggregations, Body>) => search.size(0).trackTotalHits(false).source(false).sort('_doc')
export const topOf = <S extends AnyScope, Field extends FieldOf<S, 'terms'>>(a: Aggs<S>, field: Field) => a.terms(field).aggs((a) => ({ count: a.valueCount('_index') }))
`

it('a module that exports requests, responses and helpers emits declarations', () => {
  const options = {
    paths: {},
    types: [],
    lib: ['es2023', 'dom'],
    noEmit: false,
    declaration: true,
    emitDeclarationOnly: true,
  }
  inProject({ 'main.ts': MODULE }, options, (folder) => {
    // As in an installed package, only what the entry exports can be named.
    const installed = join(folder, 'node_modules/typed-aggs')
    mkdirSync(installed, { recursive: true })
    writeFileSync(
      join(installed, 'package.json'),
      JSON.stringify({ name: 'typed-aggs', type: 'module', exports: './src/index.js' }),
    )
    writeFileSync(join(folder, 'package.json'), JSON.stringify({ type: 'module' }))
    emitDeclarations(installed)
    expect(diagnosticsIn(runCompiler(VERSION, '-p', folder)).map(({ message }) => message)).toEqual([])
    expect(readFileSync(join(folder, 'main.d.ts'), 'utf8')).not.toMatch(/\bany\b(?!:)|node_modules/)
  })
})
