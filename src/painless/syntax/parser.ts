import type { Block, Declarator, Expression, FunctionDeclaration, Handler, Source, Statement } from './ast.js'
import { Cursor } from './cursor.js'
import { ExpressionParser } from './expression-parser.js'
import { tokenize } from './lexer.js'

export function parse(source: string): Source {
  return new Parser(new Cursor(tokenize(source))).source()
}

class Parser {
  private readonly expressions: ExpressionParser

  constructor(private readonly cursor: Cursor) {
    this.expressions = new ExpressionParser(cursor, () => this.block())
  }

  source(): Source {
    const { cursor } = this
    const functions: FunctionDeclaration[] = []
    while (this.atDeclaration() && cursor.is('(', cursor.typeLength() + 1)) functions.push(this.function())
    const statements: Statement[] = []
    while (cursor.peek().kind !== 'end') statements.push(this.statement())
    return { functions, body: { at: 0, statements } }
  }

  private function(): FunctionDeclaration {
    const { cursor } = this
    const head = { at: cursor.peek().at, returns: cursor.type(), name: cursor.name() }
    cursor.expect('(')
    const parameters = cursor.listUntil(')', () => ({ at: cursor.peek().at, type: cursor.type(), name: cursor.name() }))
    return { ...head, parameters, body: this.block() }
  }

  private block(): Block {
    const { cursor } = this
    const { at } = cursor.peek()
    cursor.expect('{')
    const statements: Statement[] = []
    while (!cursor.accept('}')) statements.push(this.statement(true))
    return { at, statements }
  }

  private body(): Block {
    return this.cursor.is('{') ? this.block() : { at: this.cursor.peek().at, statements: [this.statement()] }
  }

  private loopBody(): Block {
    const { at } = this.cursor.peek()
    return this.cursor.accept(';') ? { at, statements: [] } : this.body()
  }

  /** The last statement of a script, or directly in a block, needs no semicolon. */
  private statement(inBlock = false): Statement {
    const { cursor } = this
    return cursor.nested(() => {
      const compound = this.compoundStatement()
      if (compound) return compound
      const statement = this.simpleStatement()
      if (cursor.accept(';') || cursor.peek().kind === 'end' || (inBlock && cursor.is('}'))) return statement
      throw cursor.unexpected("{<EOF>, ';'}")
    })
  }

  private compoundStatement(): Statement | undefined {
    const { cursor } = this
    const { at } = cursor.peek()
    if (cursor.accept('if')) {
      const head = { at, condition: this.condition(), then: this.body() }
      return { kind: 'if', ...head, otherwise: cursor.accept('else') ? this.body() : undefined }
    }
    if (cursor.accept('while')) {
      return { kind: 'loop', at, form: 'while', condition: this.condition(), body: this.loopBody() }
    }
    if (cursor.accept('for')) return this.for(at)
    if (!cursor.accept('try')) return undefined
    const body = this.block()
    const handlers: Handler[] = []
    do handlers.push(this.handler())
    while (cursor.is('catch'))
    return { kind: 'try', at, body, handlers }
  }

  private simpleStatement(): Statement {
    const { cursor, expressions } = this
    const { at } = cursor.peek()
    if (cursor.accept('break')) return { kind: 'break', at }
    if (cursor.accept('continue')) return { kind: 'continue', at }
    if (cursor.accept('throw')) return { kind: 'throw', at, value: expressions.expression() }
    if (cursor.accept('return')) {
      const bare = cursor.is(';') || cursor.is('}') || cursor.peek().kind === 'end'
      return { kind: 'return', at, value: bare ? undefined : expressions.expression() }
    }
    if (!cursor.accept('do')) return this.declarationOrExpression()
    const body = this.block()
    cursor.expect('while')
    return { kind: 'loop', at, form: 'do-while', body, condition: this.condition() }
  }

  private atDeclaration(): boolean {
    const length = this.cursor.typeLength()
    return length > 0 && this.cursor.peek(length).kind === 'name'
  }

  private declarationOrExpression(): Statement {
    const { cursor, expressions } = this
    const { at, kind } = cursor.peek()
    if (kind !== 'builtin' && !this.atDeclaration()) {
      return { kind: 'expression', at, expression: expressions.expression() }
    }
    const type = cursor.type()
    const variables: Declarator[] = []
    do {
      const head = { at: cursor.peek().at, name: cursor.name() }
      variables.push({ ...head, value: cursor.accept('=') ? expressions.expression() : undefined })
    } while (cursor.accept(','))
    return { kind: 'declare', at, type, variables }
  }

  private condition(): Expression {
    this.cursor.expect('(')
    return this.expressionBefore(')')
  }

  private expressionBefore(symbol: string): Expression {
    const expression = this.expressions.expression()
    this.cursor.expect(symbol)
    return expression
  }

  private for(at: number): Statement {
    const { cursor } = this
    cursor.expect('(')
    const typed = this.atDeclaration() && cursor.is(':', cursor.typeLength() + 1)
    if (typed || cursor.is('in', 1)) {
      const head = { at, type: typed ? cursor.type() : 'def', name: cursor.name() }
      cursor.next()
      return { kind: 'each', ...head, source: this.expressionBefore(')'), body: this.body() }
    }
    const start = cursor.is(';') ? undefined : this.declarationOrExpression()
    cursor.expect(';')
    const condition = cursor.accept(';') ? undefined : this.expressionBefore(';')
    const step = cursor.accept(')') ? undefined : this.expressionBefore(')')
    return { kind: 'loop', at, form: 'for', start, condition, step, body: this.loopBody() }
  }

  private handler(): Handler {
    const { cursor } = this
    const { at } = cursor.peek()
    cursor.expect('catch')
    cursor.expect('(')
    const head = { at, type: cursor.type(), name: cursor.name() }
    cursor.expect(')')
    return { ...head, body: this.block() }
  }
}
