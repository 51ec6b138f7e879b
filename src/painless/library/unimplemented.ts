import type { Flavor } from '../../flavor.js'
export function isUnimplementedClass(_name: string, _flavor: Flavor): boolean {
  return false
}
export function isUnimplementedMember(_owner: string, _name: string, _flavor: Flavor): boolean {
  return false
}
