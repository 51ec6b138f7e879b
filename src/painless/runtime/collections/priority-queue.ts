import { allocateElement, allocateSlots } from '../budget.js'
import { nullPointer } from '../exceptions.js'
import type { Value } from '../object.js'
import type { Compare } from '../values.js'
import { JavaCollection, SnapshotIterator, type JavaIterator } from './collection.js'

/** A binary heap, which iterates in the order of its array. */
export class PriorityQueue extends JavaCollection {
  readonly className = 'PriorityQueue'
  version = 0
  private readonly heap: Value[] = []

  constructor(private readonly compare: Compare) {
    super()
  }

  size(): number {
    return this.heap.length
  }

  iterator(): JavaIterator {
    allocateSlots(this.heap.length)
    const discard = (item: Value): void => this.removeAt(this.heap.indexOf(item))
    return new SnapshotIterator(this, this.heap.slice(), (item) => item, discard)
  }

  override add(item: Value): boolean {
    if (item === null) throw nullPointer('queue an item')
    allocateElement(this.heap.length)
    this.version++
    this.siftUp(this.heap.length, item)
    return true
  }

  peek(): Value {
    return this.heap.at(0) ?? null
  }

  poll(): Value {
    const first = this.peek()
    if (first !== null) this.removeAt(0)
    return first
  }

  private removeAt(index: number): void {
    this.version++
    const last = this.heap.pop() ?? null
    if (index < this.heap.length && this.siftDown(index, last) === index) this.siftUp(index, last)
  }

  private siftUp(start: number, item: Value): void {
    const { heap } = this
    let index = start
    while (index > 0 && this.compare(item, heap[(index - 1) >> 1] ?? null) < 0) {
      heap[index] = heap[(index - 1) >> 1] ?? null
      index = (index - 1) >> 1
    }
    heap[index] = item
  }

  private siftDown(start: number, item: Value): number {
    const { heap } = this
    let index = start
    for (let child = 2 * index + 1; child < heap.length; child = 2 * index + 1) {
      if (child + 1 < heap.length && this.compare(heap[child], heap[child + 1]) > 0) child++
      if (this.compare(item, heap[child] ?? null) <= 0) break
      heap[index] = heap[child] ?? null
      index = child
    }
    heap[index] = item
    return index
  }
}
