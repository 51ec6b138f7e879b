import { pathToFileURL } from 'node:url'
import { expect, it, onTestFinished } from 'vitest'
import { createProject, ROOT, run } from './project.js'

it('installs from a git URL, which builds it', () => {
  const project = createProject()
  onTestFinished(project.remove)
  project.install(`git+${pathToFileURL(ROOT).href}`)
  for (const script of ['by-import.mjs', 'by-require.cjs']) {
    expect(run(project.folder, process.execPath, script)).toBe('done\n')
  }
})
