import { readFileSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { ROOT, diagnosticsIn, inProject, runCompiler, type Diagnostic, type Version } from './compiler.js'

/** tsd's `expectType` only tests assignability under a plain compiler. Called in two steps, it can test identity. */
const EXACT_EXPECT_TYPE = `
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false
export declare function expectType<Expected>(): <Actual>(
  value: Actual,
  ...mismatch: Same<Actual, Expected> extends true ? [] : [{ expected: Expected; actual: Actual }]
) => void`

/** The files of `test-d`, flattened into one folder, with `expectType<T>(value)` as `expectType<T>()(value)`. */
function typeTests(): Record<string, string> {
  const folder = join(ROOT, 'test-d')
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((path) => path.endsWith('.ts'))
  const flatName = (path: string) => path.replace(/[\\/]/g, '--')
  const files = paths.map((path) => {
    const importOf = (specifier: string) => {
      const target = join(folder, path, '..', specifier)
      return target.startsWith(folder) ? `./${flatName(target.slice(folder.length + 1))}` : target.replaceAll('\\', '/')
    }
    const source = readFileSync(join(folder, path), 'utf8')
      .replace(/from '(\.[^']+)'/g, (_, specifier) => `from '${importOf(specifier)}'`)
      .replace(/^import .* from 'tsd'/m, "import { expectType } from './expect-type.js'")
      .replace(/^expectError\((.*)\)$/gm, '/* @ts-expect-error */\nvoid ($1)')
      .replace(/(expectType<[^]*?>)\(/g, '$1()(')
    return [flatName(path), source]
  })
  return { ...Object.fromEntries(files), 'expect-type.ts': EXACT_EXPECT_TYPE }
}

/** Only the root entry is written for the two flags. Users of the testing entry see its declarations alone. */
const BEHIND_TESTING_ENTRY = /src\/(cluster|engine|painless|java\/(?!number-text))/

/** The errors in the type tests, and in the source that they import, under one compiler. */
export function checkTypeTests(version: Version, strictest: boolean): Diagnostic[] {
  const options = { exactOptionalPropertyTypes: strictest, noUncheckedIndexedAccess: strictest }
  const oneChecker = version === '7' ? ['--singleThreaded'] : []
  const output = inProject(typeTests(), options, (folder) => runCompiler(version, '-p', folder, ...oneChecker))
  return diagnosticsIn(output).filter(({ file }) => !BEHIND_TESTING_ENTRY.test(file))
}

if (import.meta.url === pathToFileURL(process.argv[1] ?? '').href) {
  const versions = process.argv.length > 2 ? process.argv.slice(2) : ['5.9', '6', '7']
  for (const version of versions as Version[]) {
    for (const strictest of [false, true]) {
      const errors = checkTypeTests(version, strictest)
      console.log(`TypeScript ${version}, ${strictest ? 'with' : 'without'} the two flags: ${errors.length} errors`)
      for (const { file, line, message } of errors) console.log(`${file}:${line} ${message}`)
      if (errors.length > 0) process.exitCode = 1
    }
  }
}
