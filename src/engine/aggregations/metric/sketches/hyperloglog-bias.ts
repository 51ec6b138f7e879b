import { BIAS_TABLES } from './bias-tables.js'

const NEIGHBOURS = 6
const INTERVALS = 200

/** The bias of a raw estimate, from the nearest points of a table. Undefined for a precision that has no table. */
export function estimateBias(estimate: number, precision: number): number | undefined {
  const table = BIAS_TABLES.at(precision - 4)
  if (!table) return undefined
  const { first, biases } = table
  const spacing = Math.max((5 * 2 ** precision - 1) / INTERVALS, 1)
  const distance = (point: number): number =>
    Math.abs(1 + Math.floor((first + point) * spacing + 1e-9) + biases[point] - estimate)
  let start = 0
  while (start + NEIGHBOURS < biases.length && distance(start + NEIGHBOURS) < distance(start)) start++
  let [weighted, total] = [0, 0]
  for (let point = start; point < start + NEIGHBOURS; point++) {
    if (distance(point) === 0) return biases[point]
    // The servers' answers show that a point's weight goes to the neighbour whose place is the point's number modulo six.
    weighted += biases[start + (point % NEIGHBOURS)] / distance(point)
    total += 1 / distance(point)
  }
  return weighted / total
}
