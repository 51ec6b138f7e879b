import { join } from 'node:path'
import { diagnosticsIn, emitDeclarations, inProject, runCompiler, type Version } from '../../test/typing/compiler.js'
import { deepRequest, indexOf, misspelledField, requests } from './workloads.js'

const REQUIRED = 115_000
const version = (process.argv[2] ?? '5.9') as Version

/** Counts as a user's compiler does: against the emitted declarations, with `skipLibCheck`. */
function instantiations(declarations: string, source: string): number {
  const options = { types: [], lib: ['es2023', 'dom'], paths: { 'typed-aggs': [join(declarations, 'src/index.d.ts')] } }
  const oneChecker = version === '7' ? ['--singleThreaded'] : []
  const output = inProject({ 'main.ts': source }, options, (folder) =>
    runCompiler(version, '-p', folder, '--extendedDiagnostics', ...oneChecker),
  )
  const [error] = diagnosticsIn(output)
  if (error) throw new Error(`A workload does not compile: ${error.message}`)
  return Number(/Instantiations:\s+(\d+)/.exec(output)?.[1])
}

inProject({}, {}, (folder) => {
  emitDeclarations(folder)
  const measure = (name: string, source: string): number => {
    const count = instantiations(folder, source)
    console.log(`${count.toLocaleString('en').padStart(10)}  ${name}`)
    return count
  }
  console.log(`Instantiations under TypeScript ${version}`)
  measure('an index of 200 fields', indexOf(200))
  const usual = measure('100 built requests over 200 fields', requests(100, 200, 'built'))
  const wide = measure('the same over 2,000 fields', requests(100, 2000, 'built'))
  measure('100 pasted requests over 200 fields', requests(100, 200, 'pasted'))
  measure('30 levels, built', deepRequest(30, 'built'))
  measure('30 levels, pasted', deepRequest(30, 'pasted'))
  measure('a misspelled field', misspelledField())
  if (usual >= REQUIRED) throw new Error(`The usual workload must cost under ${REQUIRED} instantiations`)
  if (wide >= usual * 10) throw new Error('Ten times the fields must cost less than ten times as much')
})
