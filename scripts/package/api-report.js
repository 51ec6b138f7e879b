// Compares the built declarations with api-report.txt, or rewrites it under --update.
import { createHash } from 'node:crypto'
import { readFileSync, writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import ts from 'typescript'

process.chdir(fileURLToPath(new URL('../..', import.meta.url)))

const REPORT = 'api-report.txt'
const ENTRIES = {
  'typed-aggs': 'dist/esm/types/src/index.d.ts',
  'typed-aggs/testing': 'dist/esm/types/src/testing.d.ts',
}
const HEADING = `The public API, written by \`npm run api:update\`.
A digest covers the declarations that an export is built from, down to the next export.`

const program = ts.createProgram(Object.values(ENTRIES), { module: ts.ModuleKind.NodeNext, types: [] })
const checker = program.getTypeChecker()
const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed })

const resolved = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)
const print = (node) => printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())

function isOursAndTopLevel(node) {
  const file = node.getSourceFile()
  if (program.isSourceFileFromExternalLibrary(file) || program.isSourceFileDefaultLibrary(file)) return false
  return node.parent === file || ts.isVariableDeclaration(node)
}

function exportsOf(file) {
  const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
  return symbols
    .map((symbol) => ({ name: symbol.name, declarations: resolved(symbol).declarations }))
    .sort((one, other) => (one.name < other.name ? -1 : 1))
}

const exported = new Set(Object.values(ENTRIES).flatMap((file) => exportsOf(file).flatMap((each) => each.declarations)))

function digestBehind(declarations) {
  const behind = new Set()
  const visit = (node) => {
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node)
    for (const declaration of (symbol && resolved(symbol).declarations) || []) {
      if (isOursAndTopLevel(declaration) && !exported.has(declaration)) behind.add(declaration)
    }
    ts.forEachChild(node, visit)
  }
  declarations.forEach(visit)
  for (const declaration of behind) visit(declaration)
  if (behind.size === 0) return ''
  const texts = Array.from(behind, print).sort()
  return ` (digest ${createHash('sha256').update(texts.join('\n')).digest('hex').slice(0, 10)})`
}

const sections = Object.entries(ENTRIES).flatMap(([entry, file]) =>
  exportsOf(file).map(({ name, declarations }) =>
    [`// ${entry}: ${name}${digestBehind(declarations)}`, ...declarations.map(print)].join('\n'),
  ),
)
const report = `${[HEADING, ...sections].join('\n\n')}\n`

if (process.argv.includes('--update')) {
  writeFileSync(REPORT, report)
} else {
  const [before, after] = [readFileSync(REPORT, 'utf8'), report].map((text) => text.trim().split('\n\n'))
  const changed = [...before, ...after].filter((section) => before.includes(section) !== after.includes(section))
  if (changed.length > 0) {
    const names = new Set(changed.map((section) => section.split('\n')[0].replace(/^\/\/ | \(digest.*/g, '')))
    console.error(`The public API has changed:\n  ${[...names].join('\n  ')}`)
    console.error(`If that is meant, run \`npm run api:update\` and commit ${REPORT}.`)
    process.exitCode = 1
  }
}
