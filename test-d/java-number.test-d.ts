import { expectType } from 'tsd'
import type { JavaNumber } from '../types/java-number.js'

declare function spelled<const Value extends number>(value: Value): JavaNumber<Value>

expectType<'0.0'>(spelled(0))
expectType<'-2.5'>(spelled(-2.5))
expectType<'9999999.0'>(spelled(9_999_999))
expectType<'1.0E7'>(spelled(10_000_000))
expectType<'1.23456785E7'>(spelled(12_345_678.5))
expectType<'1.7E12'>(spelled(1.7e12))
expectType<'1.0E20'>(spelled(1e20))
expectType<'1.5E21'>(spelled(1.5e21))
expectType<'0.001'>(spelled(0.001))
expectType<'1.0E-4'>(spelled(0.0001))
expectType<'1.25E-5'>(spelled(0.0000125))
expectType<'1.0E-6'>(spelled(0.000001))
expectType<'-1.0E-7'>(spelled(-1e-7))
expectType<string>(spelled(Math.random()))
