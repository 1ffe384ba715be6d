// Data whose names and labels would be markup if they were not escaped.
import { Random } from "@partialpool/distributions";

export const hostile = '</svg><u a="b">&\u0007';
export const levels = ["<script>alert(1)</script>", "R&D", "</svg><img src=x>"];

const random = new Random(1);
export const data = Array.from({ length: 150 }, (_, i) => {
  const [u, x, w] = [random.normal(), random.normal(), random.uniform()];
  const latent = u + (i % 3) / 2 + random.normal();
  return {
    x,
    w,
    group: `g${i % 50}`,
    yes: Number(latent + x > 0),
    "<u>": u,
    "<i>": levels[i % 3],
    "<em>": latent,
    "<q>": Math.floor(Math.exp(latent / 2)),
  };
});
