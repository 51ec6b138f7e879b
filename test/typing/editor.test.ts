import { join } from 'node:path'
import ts from 'typescript'
import { describe, expect, it } from 'vitest'
import { ROOT } from './compiler.js'

const FILE = join(ROOT, 'in-the-editor.ts')
const SOURCE = `
import * as everything from 'typed-aggs'
import { defineIndex, parseResponse } from 'typed-aggs'
const sales = defineIndex('sales', {
  mappings: { properties: { type: { type: 'keyword' }, price: { type: 'double' }, title: { type: 'text' } } },
})
const request = sales.search().aggs((a) => ({
  types: a.terms('type').aggs((a) => ({ mean: a./*method*/avg('price'), ranks: a.percentiles('price', { percents: [50] }) })),
}))
const /*response*/response = parseResponse(request, '')
const /*aggregations*/aggregations = response.aggregations
sales.search().aggs((a) => ({ x: a.avg('/*field*/') }))
sales.search().aggs((a) => ({ x: a.terms('type', { /*options*/ }) }))
sales.search().aggs((a) => ({ x: a.terms('type').aggs((a) => ({ y: a.stats('price') })).order('/*order*/', 'asc') }))
sales.search().query((q) => q.prefix('/*query*/', 'h'))
sales.search({ aggs: { x: { avg: { field: '/*pasted*/' } } } })
sales.search().query((/*q*/q) => q.matchAll()).aggs((/*a*/a) => {
  const /*buckets*/buckets = a.terms('type')
  const /*metric*/metric = a.sum('price')
  return { buckets, metric }
})
void [/*index*/sales, /*search*/request, /*exports*/everything]`

const TEXT = SOURCE.replace(/\/\*\w+\*\//g, '')
const at = (marker: string) => SOURCE.slice(0, SOURCE.indexOf(`/*${marker}*/`)).replace(/\/\*\w+\*\//g, '').length

const config = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile).config
const { options } = ts.parseJsonConfigFileContent({ ...config, include: [] }, ts.sys, ROOT)
const read = (name: string) => (name === FILE ? TEXT : ts.sys.readFile(name))
const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => true,
  getCompilationSettings: () => ({ ...options, types: [], noErrorTruncation: true }),
  getScriptFileNames: () => [FILE],
  getScriptVersion: () => '1',
  getScriptSnapshot: (name) => (read(name) === undefined ? undefined : ts.ScriptSnapshot.fromString(read(name)!)),
  getDefaultLibFileName: ts.getDefaultLibFilePath,
})

const hover = (marker: string) => service.getQuickInfoAtPosition(FILE, at(marker), 100_000)!
const hoverText = (marker: string) => ts.displayPartsToString(hover(marker).displayParts).replace(/\s+/g, ' ')
const offered = (marker: string) =>
  service.getCompletionsAtPosition(FILE, at(marker), {})?.entries.map(({ name }) => name)

function nodeAt(marker: string) {
  const find = (node: ts.Node): ts.Node | undefined =>
    ts.isIdentifier(node) && node.getStart() === at(marker) ? node : ts.forEachChild(node, find)
  return find(service.getProgram()!.getSourceFile(FILE)!)!
}

describe('in an editor', () => {
  it('a response shows as a plain object', () => {
    expect(hoverText('aggregations')).toBe(
      'const aggregations: { types: { doc_count_error_upper_bound: number; sum_other_doc_count: number; buckets: ' +
        '{ key: string; doc_count: number; mean: { value: number | null; }; ranks: { values: { "50.0": number | null; }; }; }[]; }; }',
    )
    expect(hoverText('response')).toMatch(/^const response: \{ took: number; timed_out: boolean;/)
    expect(hoverText('response')).not.toMatch(/Scope<|Flat<|~/)
  })

  it('a method shows its documentation', () => {
    expect(ts.displayPartsToString(hover('method').documentation)).toContain('The mean')
  })

  it('the fields, options and paths that fit are offered', () => {
    expect(offered('field')).toEqual(['price'])
    expect(offered('pasted')).toEqual(['price'])
    expect(offered('query')).toEqual(expect.arrayContaining(['type', 'title']))
    expect(offered('query')).not.toContain('price')
    expect(offered('options')).toEqual(expect.arrayContaining(['size', 'missing', 'order']))
    expect(offered('order')).toEqual(expect.arrayContaining(['_count', '_key', 'y.avg']))
  })

  it.each(['index', 'search', 'a', 'q', 'buckets', 'metric'])('every method of %s is documented', (marker) => {
    const checker = service.getProgram()!.getTypeChecker()
    const members = checker
      .getTypeAtLocation(nodeAt(marker))
      .getProperties()
      .filter(({ name }) => !name.startsWith('~'))
    expect(members.length).toBeGreaterThan(2)
    expect(
      members.filter((member) => member.getDocumentationComment(checker).length === 0).map(({ name }) => name),
    ).toEqual([])
  })

  it('every export is documented', () => {
    const checker = service.getProgram()!.getTypeChecker()
    const entry = checker.getAliasedSymbol(checker.getSymbolAtLocation(nodeAt('exports'))!)
    const exported = checker
      .getExportsOfModule(entry)
      .map((symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol))
    expect(
      exported.filter((symbol) => symbol.getDocumentationComment(checker).length === 0).map(({ name }) => name),
    ).toEqual([])
  })
})
