import type { World } from './data.js'

/** A Painless expression that gives a number for every document of a scope. */
export function numberScript(world: World, scope: string, depth = 2): string {
  const { random } = world
  const inner = (): string => numberScript(world, scope, depth - 1)
  const read = (name: string, member: string): string =>
    `(doc['${name}'].size() == 0 ? ${random.pick(['0', '-1', '2.5'])} : doc['${name}']${member})`
  if (depth === 0) {
    return random.one(
      () => read(world.field(scope, 'whole', 'decimal').name, '.value'),
      () => read(world.field(scope, 'whole', 'decimal').name, '[0]'),
      () => read(world.field(scope, 'keyword').name, '.value.length()'),
      () =>
        read(
          world.field(scope, 'date').name,
          `.value.${random.pick(['year', 'getDayOfMonth()', 'hour', 'dayOfWeekEnum.value'])}`,
        ),
      () => `doc['${world.field(scope, 'keyword', 'whole').name}'].size()`,
      () => random.pick(['3', '7L', '0.5', '1.5f', '(-4)', '2147483647']),
    )
  }
  return random.one(
    () => `(${inner()} ${random.pick(['+', '-', '*'])} ${inner()})`,
    () => `(${inner()} ${random.pick(['/', '%'])} ${random.pick(['3', '2.0', '7L'])})`,
    () => `Math.${random.pick(['abs', 'floor', 'round', 'ceil', 'signum'])}(${inner()})`,
    () => `Math.${random.pick(['min', 'max'])}(${inner()}, ${inner()})`,
    () => `((${random.pick(['int', 'long', 'float', 'double', 'byte'])}) ${inner()})`,
    () => `(${booleanScript(world, scope, depth - 1)} ? ${inner()} : ${inner()})`,
    inner,
  )
}

export function booleanScript(world: World, scope: string, depth = 1): string {
  return `${numberScript(world, scope, depth)} ${world.random.pick(['<', '>=', '==', '!='])} ${numberScript(world, scope, 0)}`
}

export function textScript(world: World, scope: string): string {
  const { name } = world.field(scope, 'keyword')
  return world.random.one(
    () => `'k' + ${numberScript(world, scope, 1)}`,
    () => `doc['${name}'].empty ? null : doc['${name}'].value.toUpperCase()`,
    () => `def all = []; for (v in doc['${name}']) { all.add(v + '!') } return all`,
    () => numberScript(world, scope, 1),
  )
}
