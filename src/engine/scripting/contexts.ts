import type { Flavor } from '../../flavor.js'
import type { ClassDefinition } from '../../painless/library/definition.js'
import { hashingClass } from '../../painless/library/lang/hashing.js'
import { Library } from '../../painless/library/library.js'
import { standardClasses } from '../../painless/library/standard-classes.js'
import { ProgramCache, type Context } from '../../painless/program.js'
import { startScript } from '../../painless/runtime/budget.js'
import { addressClasses } from './api/addresses.js'
import { dissectMembers, extractorClass } from './api/dissect.js'
import { docValueClasses } from './api/doc-value-classes.js'
import { storedValuesClass } from './api/document-view.js'
import { emitterClassOf, emitterClasses, type FieldContext } from './api/emitter.js'
import { fieldApiClasses, fieldApiMembers } from './api/field-api.js'
import { intervalClass } from './api/interval.js'
import { movingFunctionsClass } from './api/moving-functions.js'
import { scoreMembers } from './api/score-functions.js'
import { updateClasses } from './api/update-host.js'

interface Place extends Omit<Context, 'library'> {
  /** Classes that scripts have here and nowhere else. */
  readonly extras?: (flavor: Flavor) => ClassDefinition[]
}

const PARAMS = { params: 'Map' }
const DOCUMENT = { ...PARAMS, doc: 'Map' }
const SCORED = { ...DOCUMENT, _score: 'double' }
const SEARCH = { host: 'DocBasedScript' }

const UPDATE: Place = {
  variables: { ...PARAMS, ctx: 'Map' },
  returns: 'void',
  host: 'WriteScript',
  extras: (flavor) => [hashingClass(flavor), ...(flavor === 'elasticsearch' ? updateClasses() : [])],
}

/** The places where scripts run, by the servers' names for them. */
const PLACES = {
  painless_test: { variables: PARAMS, returns: 'def' },
  aggs: { ...SEARCH, variables: { ...DOCUMENT, _score: 'Number', _value: 'def' }, returns: 'def' },
  aggs_init: { variables: { ...PARAMS, state: 'def' }, returns: 'void' },
  aggs_map: { ...SEARCH, variables: { ...SCORED, state: 'Map' }, returns: 'void' },
  aggs_combine: { variables: { ...PARAMS, state: 'Map' }, returns: 'def' },
  aggs_reduce: { variables: { ...PARAMS, states: 'List' }, returns: 'def' },
  bucket_aggregation: { variables: PARAMS, returns: 'Number' },
  aggregation_selector: { variables: PARAMS, returns: 'boolean' },
  'moving-function': {
    variables: { ...PARAMS, values: 'double[]' },
    returns: 'double',
    extras: () => [movingFunctionsClass()],
  },
  script_heuristic: { variables: PARAMS, returns: 'double' },
  field: { ...SEARCH, variables: DOCUMENT, returns: 'def' },
  filter: { ...SEARCH, variables: DOCUMENT, returns: 'boolean' },
  number_sort: { ...SEARCH, variables: SCORED, returns: 'double' },
  string_sort: { ...SEARCH, variables: SCORED, returns: 'String' },
  terms_set: { ...SEARCH, variables: DOCUMENT, returns: 'Number' },
  score: {
    host: 'ScoreScript',
    variables: { ...SCORED, explanation: 'ScoreScript.ExplanationHolder' },
    returns: 'double',
  },
  interval: { variables: { interval: 'IntervalFilterScript.Interval' }, returns: 'boolean' },
  update: UPDATE,
  update_by_query: UPDATE,
  reindex: UPDATE,
} satisfies Record<string, Place>

export type ContextName = keyof typeof PLACES | FieldContext

export const isPlainContext = (name: string): name is keyof typeof PLACES => Object.hasOwn(PLACES, name)

function placeOf(name: ContextName): Place {
  return isPlainContext(name) ? PLACES[name] : { host: emitterClassOf(name), variables: DOCUMENT, returns: 'void' }
}

function serverClasses(flavor: Flavor): ClassDefinition[] {
  const isElasticsearch = flavor === 'elasticsearch'
  return [
    ...docValueClasses(flavor),
    ...emitterClasses(),
    storedValuesClass(),
    intervalClass(),
    { name: 'script.DocBasedScript', members: isElasticsearch ? fieldApiMembers() : {} },
    { name: 'script.AbstractFieldScript', extends: ['DocBasedScript'], members: dissectMembers() },
    { name: 'script.ScoreScript', extends: ['DocBasedScript'], members: scoreMembers(flavor) },
    // No explanation is ever asked for, so scripts only ever see null.
    { name: 'script.ScoreScript$ExplanationHolder', members: { 'void set(String?)': () => null } },
    ...(isElasticsearch ? [...fieldApiClasses(), ...addressClasses(), extractorClass()] : []),
  ]
}

interface OpenContext {
  readonly library: Library
  readonly programs: ProgramCache
}

/** Made by the first script that needs them. Neither holds anything of a request's. */
const sharedClasses = new Map<Flavor, ClassDefinition[]>()
const contexts = new Map<string, OpenContext>()

export function openContext(name: ContextName, flavor: Flavor): OpenContext {
  const known = contexts.get(`${flavor} ${name}`)
  if (known) return known
  startScript()
  const classes = sharedClasses.get(flavor) ?? [...standardClasses(flavor), ...serverClasses(flavor)]
  const { extras, ...place } = placeOf(name)
  const library = new Library(flavor, [...classes, ...(extras?.(flavor) ?? [])])
  const context = { library, programs: new ProgramCache({ ...place, library }) }
  sharedClasses.set(flavor, classes)
  contexts.set(`${flavor} ${name}`, context)
  return context
}
