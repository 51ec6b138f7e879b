// Builds dist/esm and dist/cjs. The code is bundled, since importing hundreds of small files is slow.
import { execFileSync } from 'node:child_process'
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'

process.chdir(fileURLToPath(new URL('../..', import.meta.url)))

const EMITTED = 'dist/emitted/types'

function write(file, text) {
  mkdirSync(dirname(file), { recursive: true })
  writeFileSync(file, text)
}

async function buildCode() {
  const entryPoints = { index: 'src/index.ts', testing: 'src/testing.ts' }
  const shared = { bundle: true, platform: 'node', target: 'es2023', packages: 'external' }
  await build({
    ...shared,
    entryPoints: { ...entryPoints, cli: 'src/cli/main.ts' },
    outdir: 'dist/esm',
    format: 'esm',
    splitting: true,
  })
  await build({
    ...shared,
    entryPoints,
    outdir: 'dist/cjs',
    format: 'cjs',
    // createRequire takes a path as well as a URL, and Jest has no import() without a flag.
    define: { 'import.meta.url': '__filename' },
    supported: { 'dynamic-import': false },
  })
  write('dist/cjs/package.json', '{ "type": "commonjs", "sideEffects": false }\n')
}

function buildDeclarations() {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc')
  execFileSync(process.execPath, [tsc, '-p', 'tsconfig.build.json', '--outDir', EMITTED], { stdio: 'inherit' })
  const read = (file) => readFileSync(join(EMITTED, file), 'utf8')
  const importsOf = (file) =>
    Array.from(read(file).matchAll(/(?:from |import\()['"](\.[^'"]*)\.js['"]/g), ([, target]) =>
      join(dirname(file), `${target}.d.ts`),
    )
  // Only what the entries' declarations reach is kept. The set grows as the loop runs.
  const files = new Set(['src/index.d.ts', 'src/testing.d.ts'])
  for (const file of files) {
    for (const imported of importsOf(file)) files.add(imported)
    write(join('dist/esm/types', file), read(file))
    // type-fest is ESM only, which a CommonJS declaration has to say.
    write(
      join('dist/cjs/types', file),
      read(file).replaceAll("from 'type-fest'", "$& with { 'resolution-mode': 'import' }"),
    )
    for (const format of ['esm', 'cjs']) write(join('dist', format, 'types', `${file}.map`), read(`${file}.map`))
  }
  rmSync(dirname(EMITTED), { recursive: true })
}

rmSync('dist', { recursive: true, force: true })
await buildCode()
buildDeclarations()
