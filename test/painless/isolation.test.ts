import { expect, it } from 'vitest'
import { client, execute } from './execute.js'

const RECEIVERS = ["'a'", '1', '1.5', '[]', 'new int[1]', '/a/', 'Instant.EPOCH', 'Function.identity()', '[].stream()']
const HOST_NAMES = ['constructor', '__proto__', 'prototype', 'className', 'items', 'call', 'valueOf', 'hasOwnProperty']

it.each(RECEIVERS)('reaches nothing of JavaScript through %s', (receiver) => {
  for (const name of HOST_NAMES) {
    for (const use of [`.${name}`, `.${name}()`, `.${name} = 1`, `['${name}']`]) {
      expect(execute(`def x = ${receiver}; x${use}`).error?.type, use).toBe('script_exception')
    }
  }
})

it.each([...HOST_NAMES, 'toString', 'globalThis', 'process', 'require'])('knows no class or function %s', (name) => {
  for (const source of [name, `${name}()`, `new ${name}()`, `${name}.a()`, `Math.${name}`, `Math.${name}()`]) {
    expect(execute(source).error?.reason, source).toBe('compile error')
  }
})

it('treats those names as ordinary keys', () => {
  const request = client()
  request('PUT', '/things/_doc/1', { a: 1 })
  const script = "ctx._source.had = ctx._source.constructor; ctx._source['__proto__'] = ['polluted': true]"
  request('POST', '/things/_update/1', { script })
  const { _source: source } = request('GET', '/things/_doc/1')
  expect(JSON.stringify(source)).toBe('{"a":1,"had":null,"__proto__":{"polluted":true}}')
  expect({}).not.toHaveProperty('polluted')
})
