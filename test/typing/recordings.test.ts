import { describe, expect, it } from 'vitest'
import { TypedAggsError, defineIndex, parseResponse, responseSchema } from '../../src/index.js'
import { compile } from './compiler.js'
import { literal, recordedSearches, shopMappings, withNumbers } from './recorded-searches.js'

/** A key beyond 2^53 throws by default, which the parser's own tests cover. */
const hasBigKey = (reply: any) => /"key":[^:]*\dn|"after_key":\{[^}]*\dn/.test(literal(reply))
const searches = recordedSearches().filter(({ replies }) => !replies.some(hasBigKey))

/** The builder prints `aggregations` by its shorter name. */
const withShortAggs = ({ aggregations, ...body }: any) => (aggregations ? { ...body, aggs: aggregations } : body)

const read = (body: any, reply: any) => withNumbers(reply, '', literal(body).includes('"histogram"'))

/** OpenSearch sometimes adds an empty `meta` that nobody asked for, which no type names. */
function literalOf(body: any, reply: any) {
  const text = literal(read(body, reply))
  return literal(body).includes('"meta":{}') ? text : text.replaceAll('"meta":{},', '')
}

/** To the compiler -0 is 0, and it cannot know that a script emits a number into a field declared as a keyword. */
const isBeyondTypes = (body: string) => /:-0[,}]/.test(body) || body.includes('"type":"keyword","script":"emit(1)"')

describe.each([
  { name: 'with the mapping', definition: { mappings: shopMappings }, share: 0.8 },
  { name: 'with no mapping', definition: {}, share: 0.9 },
])('recorded searches $name', ({ definition, share }) => {
  const index = defineIndex('shop', definition)
  const attempts = searches.map((search) => {
    try {
      return { ...search, request: index.search(search.body) }
    } catch (error) {
      if (error instanceof TypedAggsError && error.code === 'invalid_request') return { ...search, request: undefined }
      throw error
    }
  })
  const taken = attempts.flatMap(({ request, ...search }) => (request ? [{ ...search, request }] : []))

  it('are mostly taken by the builder, which prints them as they were', () => {
    expect(taken.length / searches.length).toBeGreaterThan(share)
    for (const { id, body, request } of taken) expect(request.toJSON(), id).toEqual(withShortAggs(body))
  })

  it('pass the parser and the schema with nothing lost', () => {
    for (const { id, body, request, replies } of taken) {
      for (const reply of replies) {
        // The server leaves out `aggregations` where it would be empty.
        const expected = { ...(body.aggs && { aggregations: {} }), ...read(body, reply) }
        expect(parseResponse(request, reply), id).toEqual(expected)
        expect(responseSchema(request).parse(reply), id).toEqual(expected)
      }
    }
  })

  it('mostly compile, and then so does each reply as a literal of the inferred type, with no member unnamed', () => {
    const lines = taken
      .filter(({ body }) => !isBeyondTypes(literal(body)))
      .flatMap((search, position) => [
        { search, isReply: false, code: `const request${position} = index.search(${literal(search.body)})` },
        ...[...new Set(search.replies.map((reply) => literalOf(search.body, reply)))].map((reply, server) => ({
          search,
          isReply: true,
          code: `export const reply${position}_${server}: ResponseOf<typeof request${position}> = ${reply}`,
        })),
      ])
    const head = `import { defineIndex, type ResponseOf } from 'typed-aggs'; const index = defineIndex('shop', ${literal(definition)})`
    const errors = compile([head, ...lines.map(({ code }) => code)].join('\n')).map(({ file, line, message }) => ({
      ...(file.endsWith('main.ts') ? lines[line - 2] : undefined),
      message,
    }))
    // The types refuse some odd spellings that the servers forgive, such as null for an option.
    const refused = new Set(errors.filter(({ isReply }) => isReply === false).map(({ search }) => search))
    expect((taken.length - refused.size) / searches.length).toBeGreaterThan(share)
    expect(
      errors.filter(({ search }) => !refused.has(search)).map(({ search, message }) => `${search?.id}: ${message}`),
    ).toEqual([])
  })
})
