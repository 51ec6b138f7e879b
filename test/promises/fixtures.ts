import { defineIndex } from 'typed-aggs'
import { createCluster } from 'typed-aggs/testing'

/** An index with no mapping, which takes any field name. */
export const anything = defineIndex('anything')

/** Wraps `innermost` in `levels` layers, without recursion. */
export function nest(levels, wrap, innermost) {
  let value = innermost
  for (let level = 0; level < levels; level++) value = wrap(value)
  return value
}

/** Starts an offline cluster on loopback, with a `send` that takes the body as text. */
export async function serve(index, docs, options = {}) {
  const cluster = createCluster(options)
  cluster.load(index, docs)
  const { url, close } = await cluster.listen({ port: 0 })
  const send = async (method, path, body) => {
    const reply = await fetch(url + path, { method, body, headers: { 'content-type': 'application/json' } })
    return { status: reply.status, text: await reply.text() }
  }
  return { send, close }
}
