// Made-up products, and the panel that plain loops over them give. The offline and the server tests share both.
import fc from 'fast-check'
import { defineIndex } from 'typed-aggs'

const keyword = { type: 'keyword' } as const
export const products = defineIndex('products', {
  mappings: {
    properties: {
      brand: keyword,
      tags: keyword,
      sizes: { type: 'long' },
      paid: { type: 'boolean' },
      price: { type: 'float' },
      day: { type: 'date', format: 'dd/MM/yyyy' },
      dept: { properties: { top: keyword, sub: keyword } },
      offers: { type: 'nested', properties: { shop: keyword, price: { type: 'integer' } } },
      shelves: { type: 'nested', properties: { top: keyword, mid: keyword, low: keyword } },
    },
  },
})

const one = <Value>(...values: Value[]) => fc.constantFrom(...values)
const some = <Value>(value: fc.Arbitrary<Value>) => fc.array(value, { maxLength: 3 })
const [top, mid, low] = [one('a', 'b', 'c'), one('x', 'y', 'z'), one('p', 'q')]
const product = fc.record({
  brand: one('acme', 'bolt', 'core', 'dune', '__proto__', null),
  tags: some(one('new', 'sale', 'eco', 'gift')),
  sizes: some(one(8, 9, 10, 11)),
  paid: fc.boolean(),
  price: one(0.1, 9.9, 10.1, 50, 70),
  day: one('31/12/2023', '01/01/2024', '15/06/2024'),
  dept: fc.record({ top, sub: mid }),
  offers: some(fc.record({ shop: one('north', 'east', 'south', 'west'), price: one(1, 2, 3, 4) })),
  shelves: some(fc.record({ top, mid, low })),
})
export const catalogue = fc.sample(product, { seed: 7, numRuns: 150 })
type Product = (typeof catalogue)[number]

const range = (key: string, from?: number | string, to?: number | string) => ({ key, from, to })
const millis = (day: string) => Date.parse(day.split('/').reverse().join('-'))
const inRanges = (values: number[], ranges: ReturnType<typeof range>[], number = (edge: any): number => edge) =>
  ranges
    .filter(({ from, to }) =>
      values.some((n) => (from === undefined || n >= number(from)) && (to === undefined || n < number(to))),
    )
    .map(({ key }) => [key])

// Out of order and overlapping, with edges that a float cannot hold and edges between integers.
const PRICES = [range('dear', 50), range('cheap', undefined, 10.1), range('mid', 9.9, 70), range('any')]
const OFFERS = [range('high', 2.5), range('low', undefined, 2.5), range('none', 9)]
const DAYS = [range('2024', '01/01/2024'), range('2023', '01/01/2023', '01/01/2024')]

interface Case {
  spec: any
  /** A product's values, each as a path: one long for a flat facet. */
  paths(product: Product): unknown[][]
  choice: fc.Arbitrary<unknown>
}
const flat = (values: unknown[]) => values.filter((value) => value !== null).map((value) => [value])
const keys = (ranges: { key: string }[]) => one(...ranges.map(({ key }) => key))
const prefix = (...levels: fc.Arbitrary<string>[]) =>
  fc
    .tuple(fc.tuple(...levels), fc.integer({ min: 1, max: levels.length }))
    .map(([path, length]) => path.slice(0, length))

const CASES: Record<string, Case> = {
  brand: {
    spec: { field: 'brand', size: 2 },
    paths: (p) => flat([p.brand]),
    choice: one('dune', '__proto__', 'unheard of'),
  },
  tags: { spec: { field: 'tags', zeroCounts: true }, paths: (p) => flat(p.tags), choice: one('new', 'eco') },
  'all>tags': { spec: { field: 'tags', match: 'all' }, paths: (p) => flat(p.tags), choice: one('sale', 'gift') },
  sizes: { spec: { field: 'sizes', size: 3, zeroCounts: true }, paths: (p) => flat(p.sizes), choice: one(9, 11, 12) },
  paid: { spec: { field: 'paid' }, paths: (p) => flat([p.paid]), choice: fc.boolean() },
  day: { spec: { field: 'day' }, paths: (p) => flat([millis(p.day)]), choice: one(millis('01/01/2024')) },
  price: { spec: { field: 'price', ranges: PRICES }, paths: (p) => inRanges([p.price], PRICES), choice: keys(PRICES) },
  year: {
    spec: { field: 'day', ranges: DAYS },
    paths: (p) => inRanges([millis(p.day)], DAYS, millis),
    choice: keys(DAYS),
  },
  shop: {
    spec: { field: 'offers.shop', size: 2 },
    paths: (p) => flat(p.offers.map((o) => o.shop)),
    choice: one('north', 'west'),
  },
  offer: {
    spec: { field: 'offers.price', ranges: OFFERS, match: 'all' },
    paths: (p) =>
      inRanges(
        p.offers.map((o) => o.price),
        OFFERS,
      ),
    choice: one('high', 'low'),
  },
  dept: {
    spec: { fields: ['dept.top', 'dept.sub'], zeroCounts: true },
    paths: (p) => [[p.dept.top, p.dept.sub]],
    choice: prefix(top, mid),
  },
  shelf: {
    spec: { fields: ['shelves.top', 'shelves.mid', 'shelves.low'], size: 2 },
    paths: (p) => p.shelves.map((s) => [s.top, s.mid, s.low]),
    choice: prefix(one('a', 'c', 'd'), mid, low),
  },
}

export const specs: any = Object.fromEntries(Object.entries(CASES).map(([name, { spec }]) => [name, spec]))

type Selection = Record<string, unknown[]>
const anySelection = fc
  .subarray(Object.keys(CASES), { maxLength: 4 })
  .chain((names) => fc.record(Object.fromEntries(names.map((name) => [name, some(CASES[name]!.choice)]))))
export const selections: Selection[] = [{}, ...fc.sample(anySelection, { seed: 7, numRuns: 60 })]

const startsWith = (path: unknown[], start: unknown[]) => start.every((value, depth) => path[depth] === value)
const selectedPaths = (selection: Selection, name: string) => (selection[name] ?? []).map((choice) => [choice].flat())

function passes(item: Product, selection: Selection, name: string): boolean {
  const { spec, paths } = CASES[name]!
  const found = selectedPaths(selection, name).map((start) => paths(item).some((path) => startsWith(path, start)))
  return found.length === 0 || (spec.match === 'all' ? found.every(Boolean) : found.some(Boolean))
}

export const hitsOf = (docs: Product[], selection: Selection) =>
  docs.filter((item) => Object.keys(selection).every((name) => passes(item, selection, name)))

/** The panel over `docs`, which are those that the query matches. */
export function expectedPanel(docs: Product[], selection: Selection) {
  return Object.fromEntries(Object.keys(CASES).map((name) => [name, expectedEntries(docs, selection, name, [])]))
}

function expectedEntries(docs: Product[], selection: Selection, name: string, above: unknown[]): object[] {
  const { spec, paths } = CASES[name]!
  const counted = hitsOf(docs, spec.match === 'all' ? selection : { ...selection, [name]: [] })
  const chosen = selectedPaths(selection, name)
  const keysIn = (all: unknown[][]): any[] => [
    ...new Set(
      all.filter((path) => path.length > above.length && startsWith(path, above)).map((path) => path[above.length]),
    ),
  ]
  const entry = (key: any) => {
    const own = [...above, key]
    return {
      key,
      count: counted.filter((item) => paths(item).some((path) => startsWith(path, own))).length,
      selected: chosen.some((path) => path.length === own.length && startsWith(path, own)),
      ...(spec.fields && { children: expectedEntries(docs, selection, name, own) }),
    }
  }
  if (spec.ranges) return spec.ranges.map(({ key }: any) => entry(key))
  const ranked = keysIn((spec.zeroCounts ? catalogue : counted).flatMap(paths))
    .map(entry)
    .sort((a, b) => b.count - a.count || (a.key < b.key ? -1 : 1))
    .slice(0, spec.size ?? 10)
  const kept = keysIn(chosen).filter((key) => !ranked.some((each) => each.key === key))
  return [...ranked, ...kept.map(entry).sort((a, b) => b.count - a.count)]
}
