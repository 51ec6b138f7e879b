import { spawnSync } from 'node:child_process'
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { describe, expect, it, vi } from 'vitest'

const ROOT = fileURLToPath(new URL('../..', import.meta.url))
const GENERATED = join(ROOT, 'test/docs/generated')

/** A page's ts blocks as one module. Prose becomes blank lines, so an error has the line number of the page. */
function codeOf(markdown: string): string {
  let inCode = false
  const lines = markdown.split('\n').map((line) => {
    const isFence = /^\s*```/.test(line)
    if (isFence) inCode = /^\s*```(ts|typescript)\b/.test(line)
    return inCode && !isFence ? line : ''
  })
  return lines.join('\n')
}

const pages = ['.', 'docs']
  .flatMap((folder) => readdirSync(join(ROOT, folder)).map((file) => join(folder, file)))
  .filter((page) => page.endsWith('.md'))
  .map((page) => ({ page, code: codeOf(readFileSync(join(ROOT, page), 'utf8')) }))
  .filter(({ code }) => code.trim() !== '')
  .map(({ page, code }) => ({ page, code, module: join(GENERATED, `${basename(page)}.ts`) }))

rmSync(GENERATED, { recursive: true, force: true })
mkdirSync(GENERATED)
for (const { code, module } of pages) writeFileSync(module, `${code}\nexport {}\n`)
writeFileSync(join(GENERATED, 'tsconfig.json'), JSON.stringify({ extends: '../../../tsconfig.json', include: ['.'] }))

it('compiles the code of every page', () => {
  expect(pages.length).toBeGreaterThan(0)
  const tsc = join(ROOT, 'node_modules/ts7/bin/tsc')
  const { stdout, status } = spawnSync(process.execPath, [tsc, '-p', GENERATED, '--pretty', 'false'], {
    encoding: 'utf8',
  })
  expect({ stdout, status }).toEqual({ stdout: '', status: 0 })
})

// A page is imported while the tests are collected, so that tests which it declares run too.
describe.each(pages)('$page', async ({ module }) => {
  const quiet = (['log', 'table'] as const).map((method) => vi.spyOn(console, method).mockImplementation(() => {}))
  const failure = await import(module).then(() => undefined).catch((error: unknown) => error)
  for (const spy of quiet) spy.mockRestore()

  it('runs', () => expect(failure).toBeUndefined())
})
