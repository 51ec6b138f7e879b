import { expect, it } from 'vitest'
import { exp, log } from '../../src/java/math.js'

// What Java prints. JavaScript's own functions miss each of these by one place.
it.each([
  [3, 1.0986122886681098],
  [48, 3.871201010907891],
  [0.045454545454545456, -3.0910424533583156],
  [0.6764705882352942, -0.39086630868701167],
  [2.702127659574468, 0.9940394847485327],
  [5.2631578947368425, 1.6607312068216509],
])('takes the logarithm of %d as Java does', (x, expected) => expect(log(x)).toBe(expected))

it.each([
  [-0.013157894736842105, 0.9869282919342729],
  [-1.6800000000000002, 0.18637397603940994],
  [-0.40606060606060607, 0.6662697862141823],
  [-2.055555555555556, 0.12802169265485278],
  [-1.6800000000000002, 0.18637397603940994],
])('raises e to %d as Java does', (x, expected) => expect(exp(x)).toBe(expected))

it('keeps the special values', () => {
  expect([0, -1, 1, Infinity].map(log)).toEqual([-Infinity, NaN, 0, Infinity])
  expect([-Infinity, NaN, 0, 1000].map(exp)).toEqual([0, NaN, 1, Infinity])
})
