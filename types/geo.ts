/** A point in any of the server's spellings: an object, GeoJSON, `[lon, lat]`, `'lat,lon'`, a geohash or WKT. */
export type GeoPoint =
  { lat: number; lon: number } | { type: string; coordinates: readonly number[] } | readonly number[] | string

export type GeoBounds =
  | { readonly top_left: GeoPoint; readonly bottom_right: GeoPoint }
  | { readonly top_right: GeoPoint; readonly bottom_left: GeoPoint }
  | { readonly top: number; readonly bottom: number; readonly left: number; readonly right: number }
  | { readonly wkt: string }

// prettier-ignore
export type DistanceUnit =
  | 'mm' | 'cm' | 'm' | 'km' | 'in' | 'ft' | 'yd' | 'mi' | 'nmi' | 'NM' | 'millimeters' | 'centimeters' | 'meters'
  | 'kilometers' | 'inch' | 'feet' | 'yards' | 'miles' | 'nauticalmiles'
