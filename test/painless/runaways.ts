import { client } from './execute.js'

// Run by limits.test.ts in a process of its own, under a small heap. Never send these to a real server.

const BIG = "String big = 'a'; for (int i = 0; i < 22; i++) big += big;"
const SPIN = 'int spin() { int n = 0; for (int i = 0; i < 999999; i++) { n++ } n }'
const TREE = 'def tree = []; for (int i = 0; i < 60; i++) tree = [tree, tree];'

const RUNAWAYS: Record<string, string> = {
  'an endless loop': 'int n = 0; while (n >= 0) { n = 1 } n',
  'loops in a function that is called in a loop': `${SPIN} for (int i = 0; i < 999999; i++) { spin() }`,
  'endless recursion': 'int f(int n) { f(n + 1) + 1 } f(0)',
  'recursion that catches what it can': 'int f() { try { return f() } catch (Exception e) { return f() } } f()',
  'recursion that doubles': 'int f(int n) { n == 0 ? 0 : f(n - 1) + f(n - 1) } f(60)',
  'a string that doubles': "String s = 'a'; while (s.length() > 0) { s += s } s",
  'a builder that doubles': "def b = new StringBuilder('a'); while (b.length() > 0) { b.append(b) } b",
  'a list that doubles': 'List l = [1]; while (!l.empty) { l.addAll(l) } l',
  'many large strings': `${BIG} List l = []; for (int i = 0; i < 999999; i++) { l.add((big + i).toUpperCase()) } l.size()`,
  'many large strings that are joined late': `${BIG} List l = []; for (int i = 0; i < 1000; i++) { l.add(big + i) } for (s in l) { s.charAt(0) }`,
  'many maps': 'List l = []; IntStream.range(0, Integer.MAX_VALUE).forEach(i -> l.add([i: [i: i]])); l.size()',
  'a huge array': 'new long[Integer.MAX_VALUE].length',
  'a huge array of arrays': 'new long[60000][60000].length',
  'an endless stream': 'LongStream.range(0, Long.MAX_VALUE).sum()',
  'an endless stream that is kept': 'LongStream.range(0, Long.MAX_VALUE).boxed().collect(Collectors.toSet())',
  'printing a tree of shared lists': `${TREE} tree.toString()`,
  'hashing a tree of shared lists': `${TREE} tree.hashCode()`,
  'lists that hold each other': 'def a = []; def b = [a]; a.add(b); a.toString()',
  'a huge number': 'BigInteger.TEN.pow(2000000000)',
  'a huge scale': "new BigDecimal('1e2000000000').toPlainString()",
  'a huge width': "String.format('%2000000000d', new def[] {1})",
  'a replacement that squares': `${BIG} big.replace('a', big)`,
  'a backtracking regex': `'${'a'.repeat(50)}' ==~ /(a+)+b/`,
  'a regex that backtracks and reads nothing': `'' ==~ /${'(|)'.repeat(60)}(?!)/`,
  'a regex that recurses': `${BIG} big ==~ /(a|b)*/`,
  'a regex nested deeply': `'a' =~ /${'('.repeat(20_000)}a${')'.repeat(20_000)}/`,
  'nested parentheses': `${'('.repeat(20_000)}1${')'.repeat(20_000)}`,
  'nested lists': `${'['.repeat(20_000)}1${']'.repeat(20_000)}`,
  'nested casts': `${'(a)['.repeat(12_000)}1${']'.repeat(12_000)}`,
  'nested signs': `${'!'.repeat(20_000)}true`,
  'a long chain of operators': `def a = 1; ${'a+'.repeat(20_000)}1`,
  'a long chain of members': `params${'.a'.repeat(20_000)}`,
}

const summing = (script: string) => ({ aggs: { total: { sum: { script } } } })
const mapping = (map_script: string) => ({
  aggs: { kept: { scripted_metric: { map_script, combine_script: '1', reduce_script: '1' } } },
})

/** These stay within the limits for one document, and pass them over many. */
const SEARCHES: Record<string, object> = {
  'large terms': { aggs: { all: { terms: { script: `${BIG} big + doc['n'].value` } } } },
  'a state that grows': mapping(`${BIG} state['k' + doc['n'].value] = big + 1`),
  'a large array for each document': summing('new double[8000000]'),
  'a small array for each document': summing('new int[100000]'),
  'large sort keys': { sort: { _script: { type: 'string', script: `${BIG} big + doc['n'].value` } } },
}

const request = client()
const run = (source: string) => request('POST', '/_scripts/painless/_execute', { script: { source } })

function report(name: string, status: number, error: any) {
  const { type, caused_by: cause } = error ?? {}
  console.log(JSON.stringify({ name, status, type, cause: cause?.type, next: run('1 + 1').result }))
}

for (const [name, source] of Object.entries(RUNAWAYS)) {
  const { status, error } = run(source)
  report(name, status, error)
}

for (let n = 0; n < 400; n++) request('PUT', `/things/_doc/${n}?refresh=${n === 399}`, { n })
for (const [name, body] of Object.entries(SEARCHES)) {
  const { status, error } = request('POST', '/things/_search', body)
  report(name, status, error?.caused_by)
}
