declare module 'lineclip' {
  export function clipPolyline(points: number[][], box: number[]): number[][][];
  export function clipPolygon(points: number[][], box: number[]): number[][];
}
