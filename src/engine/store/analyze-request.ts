import type { Flavor } from '../../flavor.js'
import type { JsonObject } from '../../json/json.js'
import { unsupported } from '../errors.js'
import type { IndexStore } from './index-store.js'

export function analyzeRequest(_body: JsonObject, _flavor: Flavor, _store?: IndexStore): JsonObject {
  throw unsupported('the analyze API')
}
