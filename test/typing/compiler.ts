import { spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const ROOT = fileURLToPath(new URL('../..', import.meta.url))

/** The package that holds each supported version of TypeScript. */
export const COMPILERS = { '5.9': 'ts59', '6': 'typescript', '7': 'ts7' }
export type Version = keyof typeof COMPILERS

/** The compiler that the tests use: the quickest, unless `TYPESCRIPT_VERSION` names another. */
export const VERSION = (process.env.TYPESCRIPT_VERSION ?? '7') as Version

export function runCompiler(version: Version, ...args: string[]): string {
  const tsc = join(ROOT, 'node_modules', COMPILERS[version], 'bin/tsc')
  const { stdout, stderr, status } = spawnSync(process.execPath, [tsc, '--pretty', 'false', ...args], {
    cwd: ROOT,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  })
  if (status !== 0 && stdout === '') throw new Error(`TypeScript ${version} failed: ${stderr}`)
  return stdout
}

/** Writes files and their tsconfig.json to a folder from which `typed-aggs` and its dependencies resolve. */
export function inProject<Result>(
  files: Record<string, string>,
  compilerOptions: object,
  use: (folder: string) => Result,
): Result {
  const parent = join(ROOT, '.scratch')
  mkdirSync(parent, { recursive: true })
  const folder = mkdtempSync(join(parent, 'typing-'))
  try {
    const config = { extends: join(ROOT, 'tsconfig.json'), compilerOptions, include: Object.keys(files) }
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(config))
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text)
    return use(folder)
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}

export interface Diagnostic {
  file: string
  line: number
  column: number
  message: string
}

export function diagnosticsIn(output: string): Diagnostic[] {
  return output
    .split(/\n(?=\S)/)
    .filter((text) => text.includes('error TS'))
    .map((text) => {
      const [, file = '', line = 0, column = 0, message = text] = /^(.*?)\((\d+),(\d+)\): error (.*)$/s.exec(text) ?? []
      return { file, line: Number(line), column: Number(column), message }
    })
}

/** The compiler's errors in one module. */
export function compile(source: string): Diagnostic[] {
  return inProject({ 'main.ts': source }, {}, (folder) => diagnosticsIn(runCompiler(VERSION, '-p', folder)))
}

/** Writes the declarations of the root entry, which are all that a user's compiler sees of it. */
export function emitDeclarations(outDir: string): void {
  const options = { noEmit: false, declaration: true, emitDeclarationOnly: true, rootDir: ROOT, outDir }
  inProject({ 'entry.ts': "export * from 'typed-aggs'" }, options, (folder) => runCompiler('7', '-p', folder))
}
