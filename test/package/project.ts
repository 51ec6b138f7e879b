import { spawnSync } from 'node:child_process'
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const ROOT = fileURLToPath(new URL('../..', import.meta.url))

/** Runs a program, and gives its output. A failure shows all that it printed. */
export function run(cwd: string, command: string, ...args: string[]): string {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, encoding: 'utf8', maxBuffer: 1 << 26 })
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed\n${error ?? ''}${stdout}${stderr}`)
  return stdout
}

/** A user's CommonJS project, outside the checkout, so that it sees only what it installs. */
export function createProject() {
  const folder = mkdtempSync(join(tmpdir(), 'typed-aggs-'))
  cpSync(join(ROOT, 'test/package/consumer'), folder, { recursive: true })
  writeFileSync(join(folder, 'package.json'), '{ "name": "consumer", "private": true }')
  return {
    folder,
    install: (...packages: string[]) => run(folder, 'npm', 'install', '--no-audit', '--no-fund', ...packages),
    remove: () => rmSync(folder, { recursive: true, force: true }),
  }
}
