// Each loop keeps 32 columns in registers while it runs down a list of rows. Rows are `bytes` long.

function storePanel(out: usize, s0: v128, s1: v128, s2: v128, s3: v128, s4: v128, s5: v128, s6: v128, s7: v128): void {
  v128.store(out, s0, 0);
  v128.store(out, s1, 16);
  v128.store(out, s2, 32);
  v128.store(out, s3, 48);
  v128.store(out, s4, 64);
  v128.store(out, s5, 80);
  v128.store(out, s6, 96);
  v128.store(out, s7, 112);
}

/** The sum of the rows whose offsets are listed. */
export function sumRows(list: usize, end: usize, table: usize, bytes: usize, out: usize): void {
  for (let column: usize = 0; column < bytes; column += 128) {
    let s0 = f32x4.splat(0);
    let s1 = f32x4.splat(0);
    let s2 = f32x4.splat(0);
    let s3 = f32x4.splat(0);
    let s4 = f32x4.splat(0);
    let s5 = f32x4.splat(0);
    let s6 = f32x4.splat(0);
    let s7 = f32x4.splat(0);
    const panel = table + column;
    for (let entry = list; entry < end; entry += 4) {
      const row = panel + load<u32>(entry);
      s0 = f32x4.add(s0, v128.load(row, 0));
      s1 = f32x4.add(s1, v128.load(row, 16));
      s2 = f32x4.add(s2, v128.load(row, 32));
      s3 = f32x4.add(s3, v128.load(row, 48));
      s4 = f32x4.add(s4, v128.load(row, 64));
      s5 = f32x4.add(s5, v128.load(row, 80));
      s6 = f32x4.add(s6, v128.load(row, 96));
      s7 = f32x4.add(s7, v128.load(row, 112));
    }
    inline.always(storePanel(out + column, s0, s1, s2, s3, s4, s5, s6, s7));
  }
}

/** The same for a list of (offset, coefficient) pairs. */
export function weighRows(list: usize, end: usize, table: usize, bytes: usize, out: usize): void {
  for (let column: usize = 0; column < bytes; column += 128) {
    let s0 = f32x4.splat(0);
    let s1 = f32x4.splat(0);
    let s2 = f32x4.splat(0);
    let s3 = f32x4.splat(0);
    let s4 = f32x4.splat(0);
    let s5 = f32x4.splat(0);
    let s6 = f32x4.splat(0);
    let s7 = f32x4.splat(0);
    const panel = table + column;
    for (let entry = list; entry < end; entry += 8) {
      const row = panel + load<u32>(entry);
      const by = v128.load32_splat(entry, 4);
      s0 = f32x4.add(s0, f32x4.mul(by, v128.load(row, 0)));
      s1 = f32x4.add(s1, f32x4.mul(by, v128.load(row, 16)));
      s2 = f32x4.add(s2, f32x4.mul(by, v128.load(row, 32)));
      s3 = f32x4.add(s3, f32x4.mul(by, v128.load(row, 48)));
      s4 = f32x4.add(s4, f32x4.mul(by, v128.load(row, 64)));
      s5 = f32x4.add(s5, f32x4.mul(by, v128.load(row, 80)));
      s6 = f32x4.add(s6, f32x4.mul(by, v128.load(row, 96)));
      s7 = f32x4.add(s7, f32x4.mul(by, v128.load(row, 112)));
    }
    inline.always(storePanel(out + column, s0, s1, s2, s3, s4, s5, s6, s7));
  }
}
