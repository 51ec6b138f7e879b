import { doubleText } from '../../../java/number-text.js'
import { boxDouble } from '../../../painless/runtime/numbers.js'
import { JavaObject, type Value } from '../../../painless/runtime/object.js'

export class GeoPoint extends JavaObject {
  readonly className = 'GeoPoint'

  constructor(
    readonly lat: number,
    readonly lon: number,
  ) {
    super()
  }

  override equals(other: Value): boolean {
    return other instanceof GeoPoint && other.lat === this.lat && other.lon === this.lon
  }

  override hashCode(): number {
    return (Math.imul(31, boxDouble(this.lat).hashCode()) + boxDouble(this.lon).hashCode()) | 0
  }

  override toString(): string {
    return `${doubleText(this.lat)}, ${doubleText(this.lon)}`
  }
}
