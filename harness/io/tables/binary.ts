const SIGNATURES: [RegExp, string][] = [
  [/^\x89HDF/, "HDF5"],
  [/^\x93NUMPY/, "NumPy .npy"],
  [/^PK\p{Cc}{2}/u, "zip, such as .xlsx, .ods or .npz"],
  [/^\p{Cc}\x8b/u, "gzip"],
  [/^BZh\d1AY/, "bzip2"],
  [/^\xfd7zXZ/, "xz"],
  [/^\xd0\xcf.\xe0/, "Excel .xls"],
  [/^CDF\p{Cc}/u, "NetCDF"],
  [/^MATLAB \d\.\d MAT/, "MATLAB .mat"],
  [/^#!TDV/, "Tecplot .plt"],
  [/^PAR1/, "Parquet"],
  [/^%PDF-/, "PDF"],
  [/^\x89PNG/, "PNG"],
];

/** What kind of binary file these bytes, which decode to `text`, are; undefined for text. */
export function binaryKind(bytes: Uint8Array, text: string): string | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 16)), sample = text.slice(0, 4096);
  const controls = sample.match(/(?!\s)\p{Cc}/gu)?.length ?? 0;
  return SIGNATURES.find(([signature]) => signature.test(start))?.[1] ??
    (controls > 2 + sample.length / 50 ? "of an unknown format" : undefined);
}
