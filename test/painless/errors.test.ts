import { expect, it } from 'vitest'
import { execute } from './execute.js'

// The recordings compare only an error's type. These places and causes are what OpenSearch 3.8 answers.

it.each([
  ['int a = 1.5; return a', 'compile error', [8, 0, 21], 'class_cast_exception'],
  ['return (1 + 2', 'compile error', [13, 0, 13], 'illegal_argument_exception'],
  ['int x = 1; if (false) {return 1}', 'compile error', [11, 0, 32], 'illegal_argument_exception'],
  ['1 / 0', 'compile error', [0, 0, 5], 'arithmetic_exception'],
  ['int f(int x) { return 1 / x } int y = 0; f(y)', 'runtime error', [22, 15, 34], 'arithmetic_exception'],
  ['def b = 1; String c = b; c', 'runtime error', [22, 18, 25], 'class_cast_exception'],
  ['int[] a = new int[1]; a[1]', 'runtime error', [23, 22, 26], 'array_index_out_of_bounds_exception'],
  ['int n = 0; while (n >= 0) { n = 1 } return n', 'runtime error', [11, 11, 28], 'painless_error'],
])('places the fault in %s', (source, reason, [offset, start, end], cause) => {
  expect(execute(source).error).toMatchObject({ reason, position: { offset, start, end }, caused_by: { type: cause } })
})

it('quotes the statement and marks the place', () => {
  const source = 'int a = 1; def b = null; return a + b.length() + 100000 + 20000000 + 3000000'
  expect(execute(source).error).toMatchObject({
    script: source,
    lang: 'painless',
    script_stack: ['return a + b.length() + 100000 + 20000000 + 3000000', '            ^---- HERE'],
  })
})

it('says what Debug.explain was given', () => {
  expect(execute('Debug.explain(1)').error).toMatchObject({ painless_class: 'java.lang.Integer', to_string: '1' })
})

it.each([
  ['new BitSet()', '[BitSet]'],
  ['java.time.MonthDay.of(1, 1)', '[java.time.MonthDay]'],
  ['Double.toHexString(1)', '[Double.toHexString]'],
  ['def l = []; l.spliterator()', '[Iterable.spliterator]'],
  ['try { def l = []; return l.spliterator() } catch (Exception e) { return 1 }', '[Iterable.spliterator]'],
])('refuses by name what a server has and we lack: %s', (source, name) => {
  expect(execute(source)).toMatchObject({ status: 501, error: { reason: expect.stringContaining(name) } })
})
