/** Every node has `at`, the offset in the source that an error in it points to. */
interface Placed {
  readonly at: number
}

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%' | '&' | '|' | '^' | '<<' | '>>' | '>>>'
export type ComparisonOperator = '<' | '<=' | '>' | '>=' | '==' | '!=' | '===' | '!=='
export type BinaryOperator = ArithmeticOperator | ComparisonOperator | '&&' | '||' | '?:' | '=~' | '==~'
export type UnaryOperator = '+' | '-' | '!' | '~'

export interface Parameter extends Placed {
  /** Absent where a lambda leaves it out. */
  readonly type: string | undefined
  readonly name: string
}

interface ExpressionShapes {
  number: { text: string }
  string: { value: string }
  boolean: { value: boolean }
  null: object
  regex: { pattern: string; flags: string }
  name: { name: string }
  list: { items: Expression[] }
  map: { entries: [Expression, Expression][] }
  member: { receiver: Expression; name: string; nullSafe: boolean }
  index: { receiver: Expression; index: Expression }
  call: { receiver: Expression; name: string; args: Expression[]; nullSafe: boolean }
  localCall: { name: string; args: Expression[] }
  new: { type: string; args: Expression[] }
  newArray: { type: string; lengths: Expression[] }
  arrayOf: { type: string; items: Expression[] }
  unary: { operator: UnaryOperator; operand: Expression }
  binary: { operator: BinaryOperator; left: Expression; right: Expression }
  instanceof: { operand: Expression; type: string }
  cast: { type: string; operand: Expression }
  conditional: { condition: Expression; then: Expression; otherwise: Expression }
  /** `x++` is `x += 1` that gives the old value. */
  assign: { target: Expression; operator: ArithmeticOperator | undefined; value: Expression; givesOld: boolean }
  lambda: { parameters: Parameter[]; body: Block }
  reference: { owner: string; name: string }
}

export interface Block extends Placed {
  readonly statements: Statement[]
}

export interface Declarator extends Placed {
  readonly name: string
  readonly value: Expression | undefined
}

export interface Handler extends Placed {
  readonly type: string
  readonly name: string
  readonly body: Block
}

interface StatementShapes {
  expression: { expression: Expression }
  declare: { type: string; variables: Declarator[] }
  if: { condition: Expression; then: Block; otherwise: Block | undefined }
  loop: {
    form: 'while' | 'do-while' | 'for'
    start?: Statement
    condition?: Expression
    step?: Expression
    body: Block
  }
  each: { type: string; name: string; source: Expression; body: Block }
  try: { body: Block; handlers: Handler[] }
  return: { value: Expression | undefined }
  throw: { value: Expression }
  break: object
  continue: object
}

type Tagged<Shapes, Kind extends keyof Shapes> = {
  [Tag in Kind]: Placed & Readonly<{ kind: Tag } & Shapes[Tag]>
}[Kind]

export type Expression<Kind extends keyof ExpressionShapes = keyof ExpressionShapes> = Tagged<ExpressionShapes, Kind>
export type Statement<Kind extends keyof StatementShapes = keyof StatementShapes> = Tagged<StatementShapes, Kind>

export interface FunctionDeclaration extends Placed {
  readonly returns: string
  readonly name: string
  readonly parameters: Parameter[]
  readonly body: Block
}

export interface Source {
  readonly functions: FunctionDeclaration[]
  readonly body: Block
}
