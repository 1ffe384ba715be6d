// The selected inverse of a supernodal factor.
import { solveRightLower } from "./cholesky";
import { at, clear, readInt, writeInt } from "./memory";
import { addProduct } from "./product";
import { firstColumnOf, heightOf, ownerOf, panelOf, rowsOf, widthOf } from "./supernodes";
import { addScaled, dot } from "./vector";

const BAND = 96;

/** Copies the finished inverse at `rows` × `rows` into a full symmetric matrix. */
function gatherInverse(rows: usize, count: i32, position: usize, out: usize): void {
  let current = -1;
  for (let j = 0; j < count; j++) {
    const owner = ownerOf(readInt(rows, j));
    if (owner !== current) {
      current = owner;
      const ownerRows = rowsOf(owner, 0);
      let p = readInt(rows, j) - firstColumnOf(owner);
      for (let i = j; i < count; i++) {
        while (readInt(ownerRows, p) < readInt(rows, i)) p++;
        writeInt(position, i, p);
      }
    }
    const column = at(panelOf(owner), readInt(position, j) * heightOf(owner));
    for (let i = j; i < count; i++) {
      const value = load<f64>(at(column, readInt(position, i)));
      store<f64>(at(out, i + j * count), value);
      store<f64>(at(out, j + i * count), value);
    }
  }
}

/**
 * Overwrites the factor with the entries of the inverse on the same pattern (Takahashi, Fagan and
 * Chin 1973). With Y = L21 L11⁻¹: S21 = −S22 Y and S11 = L11⁻ᵀ L11⁻¹ − Yᵀ S21. `work` holds the
 * square of the tallest supernode.
 */
export function invertSupernodes(nodes: i32, position: usize, work: usize): void {
  for (let node = nodes - 1; node >= 0; node--) {
    const width = widthOf(node);
    const height = heightOf(node);
    const below = height - width;
    const panel = panelOf(node);
    const s21 = at(panel, width);
    // The stack [L11⁻¹; Y] comes from one solve against [I; L21].
    const stack = work;
    const y = at(stack, width);
    const s22 = at(stack, height * width);
    memory.copy(stack, panel, ((height * width) as usize) << 3);
    for (let j = 0; j < width; j++) {
      clear(at(stack, j * height), width);
      store<f64>(at(stack, j + j * height), 1);
    }
    // A band of rows of L11⁻¹ is zero right of its last row. The last band takes Y along.
    for (let top = 0; top < width; top += BAND) {
      const end = min(top + BAND, width);
      const rows = (end === width ? height : end) - top;
      solveRightLower(rows, end, panel, height, at(stack, top), height);
    }
    gatherInverse(rowsOf(node, width), below, position, s22);
    clear(panel, height * width);
    if (width === 1) {
      for (let p = 0; p < below; p++)
        addScaled(below, -load<f64>(at(y, p)), at(s22, p * below), s21);
      store<f64>(panel, load<f64>(stack) * load<f64>(stack) - dot(below, y, s21));
    } else {
      addProduct(below, width, below, -1, s22, 1, below, y, height, 1, s21, height, false);
      for (let top = 0; top < width; top += BAND) {
        const end = min(top + BAND, width);
        const band = at(stack, top);
        addProduct(end, end, end - top, 1, band, height, 1, band, height, 1, panel, height, true);
      }
      addProduct(width, width, below, -1, y, height, 1, s21, height, 1, panel, height, true);
    }
  }
}
