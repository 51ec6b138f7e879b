import fc from 'fast-check'
import { expect, it } from 'vitest'
import { JavaPattern } from '../../src/painless/regex/pattern.js'
import { CompileError, Unimplemented } from '../../src/painless/failures.js'
import { Thrown } from '../../src/painless/runtime/exceptions.js'
import { parse } from '../../src/painless/syntax/parser.js'
import { client } from './execute.js'

const seeded = { seed: 6, numRuns: 3000 }
const request = client()
const run = (source: string) =>
  request('POST', '/_scripts/painless/_execute', { script: { source, params: { a: 1, b: [2.5, 'x'] } } })

const TOKENS =
  `( ) [ ] { } . ?. , ; ? : ?: :: -> = += ++ - ! ~ + * / % << >>> < == === =~ && & ^ if else for in while do
  try catch throw return break new this instanceof null true int long def void String List Math params x y size 0 1 017
  0x1A 2L 1.5f 'a' "b /a/ /* // \\ $`.split(/\s+/)

it('parses any text, or says where it is wrong', () => {
  const tokens = fc.array(fc.constantFrom(...TOKENS), { maxLength: 14 })
  const texts = fc.oneof(
    fc.string({ unit: 'binary' }),
    tokens.map((all) => all.join(' ')),
    tokens.map((all) => all.join('')),
  )
  fc.assert(
    fc.property(texts, (source) => {
      try {
        return Array.isArray(parse(source).body.statements)
      } catch (error) {
        return error instanceof CompileError && error.offset <= source.length
      }
    }),
    seeded,
  )
})

const ATOMS = [
  '0',
  '7',
  '-3L',
  '2.5',
  '1f',
  "'ab'",
  'true',
  'null',
  'i',
  'd',
  's',
  'l',
  'm',
  'a',
  'params.a',
  'params.b',
]
const OPERATORS = '+ - * / % << >>> & | ^ < == === && ?: = += /= =~'.split(' ')
const TYPES = ['int', 'long', 'char', 'double', 'def', 'String', 'List', 'Object', 'Integer', 'int[]']
const METHODS = 'size get add put contains length substring compareTo toString stream sort intValue join merge'.split(
  ' ',
)

const { expression } = fc.letrec((tie) => {
  const inner = tie('expression') as fc.Arbitrary<string>
  const argument = fc.oneof(
    inner,
    inner.map((body) => `x -> ${body}`),
    fc.constantFrom('Math::abs', 's::length'),
  )
  return {
    expression: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(...ATOMS),
      fc.tuple(inner, fc.constantFrom(...OPERATORS), inner).map((parts) => `(${parts.join(' ')})`),
      fc
        .tuple(fc.constantFrom('-', '!', '~', '++', ...TYPES.map((type) => `(${type})`)), inner)
        .map((parts) => `(${parts.join(' ')})`),
      fc.tuple(inner, inner, inner).map(([test, then, otherwise]) => `(${test} ? ${then} : ${otherwise})`),
      fc
        .tuple(inner, inner)
        .chain(([left, right]) => fc.constantFrom(`${left}[${right}]`, `[${left}, ${right}]`, `[${left}: ${right}]`)),
      fc
        .tuple(inner, fc.constantFrom('.', '?.'), fc.constantFrom(...METHODS), fc.array(argument, { maxLength: 2 }))
        .map(([receiver, dot, name, args]) => `((def)(${receiver}))${dot}${name}(${args.join(', ')})`),
    ),
  }
})

it('gives any expression a result or a script_exception', () => {
  const variables = "int i = 2; def d = 3L; String s = 'x'; List l = [1, 'b']; Map m = ['k': 1]; int[] a = new int[2];"
  fc.assert(
    fc.property(expression, (source) => {
      const { status, result, error } = run(`${variables} return ${source}`)
      if (status === 200) expect(result).not.toMatch(/undefined|\[object/)
      else expect(error.type).toMatch(/^(script_exception|unsupported_operation)$/)
    }),
    seeded,
  )
})

it('does the same arithmetic on a def as on a typed value', () => {
  const operand = fc.constantFrom(
    ...[
      'byte -7',
      'short 300',
      'char 65',
      'int 2147483647',
      'int -1',
      'int 0',
      'long 9007199254740993L',
      'long 3L',
      'float 0.1f',
      'double -2.5',
    ].map((pair) => pair.split(' ')),
  )
  fc.assert(
    fc.property(
      operand,
      fc.constantFrom(...OPERATORS.slice(0, 12)),
      operand,
      ([leftType, left], operator, [rightType, right]) => {
        const variables = `${leftType} a = ${left}; ${rightType} b = ${right}; def x = a; def y = b;`
        expect(run(`${variables} x ${operator} y`).result).toBe(run(`${variables} a ${operator} b`).result)
      },
    ),
    { ...seeded, numRuns: 500 },
  )
})

it('finds what a JavaScript regex finds, in the syntax that they share', () => {
  const atom = fc.constantFrom('a', 'b', '.', '[ab]', '[^a]', '\\w', '(a|bc)', '(?:ab?)', '(?=b)', '(?<!a)', '^', '\\b')
  const piece = fc
    .tuple(atom, fc.constantFrom('', '', '*', '+', '?', '*?', '{2}'))
    .map(([body, count]) => (/^(\(\?[=<]|\^|\\b)/.test(body) ? body : body + count))
  const patterns = fc.array(piece, { minLength: 1, maxLength: 4 }).map((pieces) => pieces.join(''))
  fc.assert(
    fc.property(patterns, fc.string({ unit: fc.constantFrom(...'abc '), maxLength: 6 }), (pattern, text) => {
      const matcher = JavaPattern.ofLiteral(pattern, '', 0).matcher(text)
      try {
        expect(matcher.find() ? matcher.group() : undefined).toBe(new RegExp(pattern).exec(text)?.[0])
      } catch (error) {
        fc.pre(!(error instanceof Thrown && error.exception.className === 'CircuitBreakingException'))
        throw error
      }
    }),
    seeded,
  )
})

it('reads any regex, or says that it is wrong', () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...'a1\\pQEkx()[]{}<>?*+|^$-&=!,:i'), maxLength: 8 }), (pattern) => {
      try {
        return typeof JavaPattern.ofLiteral(pattern, '', 0).matcher('a1').find() === 'boolean'
      } catch (error) {
        return [CompileError, Unimplemented, Thrown].some((kind) => error instanceof kind)
      }
    }),
    seeded,
  )
})
