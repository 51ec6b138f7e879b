import type { ArithmeticOperator, BinaryOperator, Block, Expression, Parameter, UnaryOperator } from './ast.js'
import type { Cursor } from './cursor.js'

/** From the loosest to the tightest. */
const PRECEDENCE: readonly (readonly string[])[] = [
  ['?:'],
  ['||'],
  ['&&'],
  ['|'],
  ['^'],
  ['&'],
  ['==', '!=', '===', '!=='],
  ['instanceof'],
  ['<', '<=', '>', '>='],
  ['<<', '>>', '>>>'],
  ['=~', '==~'],
  ['+', '-'],
  ['*', '/', '%'],
]
const ASSIGNMENT = /^([-+*/%&|^]|<<|>>>?)?=$/
const UNARY = ['+', '-', '!', '~']
const OPERAND_STARTS = ['(', '!', '~', '$', 'new', 'true', 'false', 'null']

export class ExpressionParser {
  /** `readBlock` reads the body of a lambda. */
  constructor(
    private readonly cursor: Cursor,
    private readonly readBlock: () => Block,
  ) {}

  expression(): Expression {
    return this.cursor.nested(() => this.assignment())
  }

  private assignment(): Expression {
    const { cursor } = this
    const { at } = cursor.peek()
    const left = this.binary(0)
    if (cursor.accept('?')) {
      const then = this.expression()
      cursor.expect(':')
      return { kind: 'conditional', at, condition: left, then, otherwise: this.expression() }
    }
    const assignment = ASSIGNMENT.exec(cursor.peek().text)
    if (!assignment) return left
    cursor.next()
    const operator = assignment[1] as ArithmeticOperator | undefined
    return { kind: 'assign', at, target: left, operator, value: this.expression(), givesOld: false }
  }

  private binary(loosest: number): Expression {
    const { cursor } = this
    const { at } = cursor.peek()
    let left = this.unary()
    for (;;) {
      const { kind, text } = cursor.peek()
      const level = kind === 'symbol' ? PRECEDENCE.findIndex((operators) => operators.includes(text)) : -1
      if (level < loosest) return left
      cursor.next()
      if (text === 'instanceof') left = { kind: 'instanceof', at, operand: left, type: cursor.type() }
      else {
        const right = text === '?:' ? cursor.nested(() => this.binary(level)) : this.binary(level + 1)
        left = { kind: 'binary', at, operator: text as BinaryOperator, left, right }
      }
    }
  }

  private unary(): Expression {
    const { cursor } = this
    const { at, text } = cursor.peek()
    if (cursor.accept('++') || cursor.accept('--')) return increment(at, this.chain(), text, false)
    if (UNARY.some((operator) => cursor.accept(operator))) {
      return { kind: 'unary', at, operator: text as UnaryOperator, operand: cursor.nested(() => this.unary()) }
    }
    if (this.atCast()) {
      cursor.next()
      const type = cursor.type()
      cursor.next()
      return { kind: 'cast', at, type, operand: cursor.nested(() => this.unary()) }
    }
    const operand = this.chain()
    return cursor.is('++') || cursor.is('--') ? increment(at, operand, cursor.next().text, true) : operand
  }

  /** `(a) - 1` subtracts and `(a)[0]` indexes, whatever `a` is, so only what follows tells a cast from brackets. */
  private atCast(): boolean {
    const { cursor } = this
    const length = cursor.is('(') ? cursor.typeLength(1) : 0
    if (length === 0 || !cursor.is(')', length + 1)) return false
    if (cursor.peek(1).kind === 'builtin' || cursor.is(']', length)) return true
    const after = length + 2
    const { kind, text } = cursor.peek(after)
    if (kind !== 'symbol') return kind !== 'end' && kind !== 'builtin'
    return OPERAND_STARTS.includes(text) || (text === '[' && !this.isIndexAt(after))
  }

  /** Whether the square brackets that open here hold exactly one expression. */
  private isIndexAt(open: number): boolean {
    const { cursor } = this
    let depth = 0
    let conditionals = 0
    for (let ahead = open; cursor.peek(ahead).kind !== 'end'; ahead++) {
      const { text } = cursor.peek(ahead)
      if (text === '[' || text === '(' || text === '{') depth++
      else if (text === ']' || text === ')' || text === '}') depth--
      else if (depth === 1 && text === '?') conditionals++
      else if (depth === 1 && (text === ',' || (text === ':' && conditionals-- === 0))) return false
      if (depth === 0) return ahead > open + 1
    }
    return true
  }

  private chain(): Expression {
    const { cursor } = this
    let receiver = this.primary()
    for (;;) {
      const { at, text } = cursor.peek()
      if (cursor.accept('[')) {
        receiver = { kind: 'index', at, receiver, index: this.expression() }
        cursor.expect(']')
      } else if (cursor.accept('.') || cursor.accept('?.')) {
        const access: Omit<Expression<'member'>, 'kind'> = {
          at,
          receiver,
          name: cursor.name(),
          nullSafe: text === '?.',
        }
        receiver = cursor.is('(') ? { kind: 'call', ...access, args: this.arguments() } : { kind: 'member', ...access }
      } else return receiver
    }
  }

  private primary(): Expression {
    const { cursor } = this
    const { kind, text, at } = cursor.peek()
    if (kind === 'name' || cursor.is('$')) {
      cursor.next()
      if (!cursor.is('(')) return { kind: 'name', at, name: text }
      return { kind: 'localCall', at, name: text, args: this.arguments() }
    }
    if (cursor.accept('(')) {
      const inner = this.expression()
      cursor.expect(')')
      return inner
    }
    if (cursor.accept('[')) return this.collection(at)
    if (cursor.accept('new')) return this.creation(at)
    if (cursor.accept('null')) return { kind: 'null', at }
    if (cursor.accept('true') || cursor.accept('false')) return { kind: 'boolean', at, value: text === 'true' }
    if (kind !== 'number' && kind !== 'string' && kind !== 'regex') throw cursor.unexpected()
    cursor.next()
    if (kind === 'number') return { kind, at, text }
    if (kind === 'string') return { kind, at, value: text.slice(1, -1).replace(/\\(.)/g, '$1') }
    const close = text.lastIndexOf('/')
    return { kind, at, pattern: text.slice(1, close), flags: text.slice(close + 1) }
  }

  private collection(at: number): Expression {
    const { cursor } = this
    if (cursor.accept(']')) return { kind: 'list', at, items: [] }
    if (cursor.accept(':')) {
      cursor.expect(']')
      return { kind: 'map', at, entries: [] }
    }
    const first = this.expression()
    if (!cursor.is(':')) return { kind: 'list', at, items: this.restOfList(first, () => this.expression()) }
    const entry = (key: Expression): [Expression, Expression] => {
      cursor.expect(':')
      return [key, this.expression()]
    }
    return { kind: 'map', at, entries: this.restOfList(entry(first), () => entry(this.expression())) }
  }

  private restOfList<Item>(first: Item, readItem: () => Item): Item[] {
    const items = [first]
    while (this.cursor.accept(',')) items.push(readItem())
    this.cursor.expect(']')
    return items
  }

  private creation(at: number): Expression {
    const { cursor } = this
    const type = cursor.type()
    if (type.endsWith('[][]')) throw cursor.unexpected()
    if (type.endsWith('[]')) {
      cursor.expect('{')
      return { kind: 'arrayOf', at, type, items: cursor.listUntil('}', () => this.expression()) }
    }
    if (!cursor.is('[')) return { kind: 'new', at, type, args: this.arguments() }
    const lengths: Expression[] = []
    while (cursor.accept('[')) {
      lengths.push(this.expression())
      cursor.expect(']')
    }
    return { kind: 'newArray', at, type: type + '[]'.repeat(lengths.length), lengths }
  }

  private arguments(): Expression[] {
    this.cursor.expect('(')
    return this.cursor.listUntil(')', () => this.argument())
  }

  /** Lambdas and method references exist only as arguments. */
  private argument(): Expression {
    const { cursor } = this
    const { at } = cursor.peek()
    const ownerLength = cursor.is('this') ? 1 : cursor.typeLength()
    if (ownerLength > 0 && cursor.is('::', ownerLength)) {
      const owner = cursor.type(ownerLength)
      cursor.next()
      return { kind: 'reference', at, owner, name: cursor.accept('new') ? 'new' : cursor.name() }
    }
    if (!this.atLambda()) return this.expression()
    const parameters = cursor.accept('(') ? cursor.listUntil(')', () => this.parameter()) : [this.parameter()]
    cursor.expect('->')
    if (cursor.is('{')) return { kind: 'lambda', at, parameters, body: this.readBlock() }
    return {
      kind: 'lambda',
      at,
      parameters,
      body: { at, statements: [{ kind: 'return', at, value: this.expression() }] },
    }
  }

  private atLambda(): boolean {
    const { cursor } = this
    const bracketed = cursor.is('(')
    let ahead = bracketed ? 1 : 0
    while (cursor.typeLength(ahead) > 0 || (bracketed && cursor.is(',', ahead))) ahead += cursor.typeLength(ahead) || 1
    return bracketed ? cursor.is(')', ahead) && cursor.is('->', ahead + 1) : cursor.is('->', ahead)
  }

  private parameter(): Parameter {
    const { cursor } = this
    const { at } = cursor.peek()
    const type = cursor.peek(cursor.typeLength()).kind === 'name' ? cursor.type() : undefined
    return { at, type, name: cursor.name() }
  }
}

function increment(at: number, target: Expression, symbol: string, givesOld: boolean): Expression {
  const operator = symbol === '++' ? '+' : '-'
  return { kind: 'assign', at, target, operator, value: { kind: 'number', at, text: '1' }, givesOld }
}
