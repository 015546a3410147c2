// scripts/build.ts compiles dense-edac.ts twice: as this stands, and with f32 here.
export type Cost = f64;
