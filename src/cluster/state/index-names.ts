import { ServerError } from '../../engine/errors.js'

const MAX_NAME_BYTES = 255

function nameProblem(name: string): string | undefined {
  const forbidden = /[ "*,/<>?\\|#:]/.exec(name)
  if (name === '') return 'must not be empty'
  if (forbidden) return `must not contain '${forbidden[0]}'`
  if (/^[_+-]/.test(name)) return "must not start with '_', '-', or '+'"
  if (name === '.' || name === '..') return "must not be '.' or '..'"
  return Buffer.byteLength(name) > MAX_NAME_BYTES ? `name is too long, over ${MAX_NAME_BYTES} bytes` : undefined
}

export function checkIndexName(name: string): void {
  const problem = nameProblem(name) ?? (name === name.toLowerCase() ? undefined : 'must be lowercase')
  if (problem) throw invalidIndexName(name, problem)
}

export function checkAliasName(name: string): void {
  const problem = nameProblem(name)
  if (problem) throw invalidAliasName(name, problem)
}

export function invalidIndexName(name: string, problem: string): ServerError {
  return new ServerError('invalid_index_name_exception', `Invalid index name [${name}], ${problem}`, {
    members: { index_uuid: '_na_', index: name },
  })
}

export function invalidAliasName(name: string, problem: string): ServerError {
  return new ServerError('invalid_alias_name_exception', `Invalid alias name [${name}]: ${problem}`)
}

export function indexNotFound(name: string, because = ''): ServerError {
  return new ServerError('index_not_found_exception', `no such index [${name}]${because}`, {
    status: 404,
    members: { 'resource.type': 'index_or_alias', 'resource.id': name, index_uuid: '_na_', index: name },
  })
}

export function resourceNotFound(reason: string): ServerError {
  return new ServerError('resource_not_found_exception', reason, { status: 404 })
}
