import type { Grid } from "../../data/grid.ts";
import type { Mesh } from "./mesh.ts";
import { placeMesh } from "./placement.ts";

/** Binary glTF 2.0, in metres. The format has y up, so x is east and z is south. */
export async function encodeGlb(mesh: Mesh, grid: Grid): Promise<Uint8Array> {
  const { title, origin, eastNorthUp } = placeMesh(mesh, grid);
  const positions = new Float32Array(3 * mesh.heights.length);
  for (let vertex = 0; vertex < mesh.heights.length; vertex++) {
    const [east, north, up] = eastNorthUp(vertex);
    positions.set([east, up, -north], 3 * vertex);
  }

  const { Document, WebIO } = await import("@gltf-transform/core");
  const gltf = new Document();
  const buffer = gltf.createBuffer();
  const matte = gltf.createMaterial("ground").setMetallicFactor(0).setDoubleSided(true);
  const primitive = gltf
    .createPrimitive()
    .setAttribute("POSITION", gltf.createAccessor("", buffer).setType("VEC3").setArray(positions))
    .setIndices(gltf.createAccessor("", buffer).setArray(mesh.triangles))
    .setMaterial(matte);
  const node = gltf
    .createNode(title)
    .setMesh(gltf.createMesh(title).addPrimitive(primitive))
    .setExtras({ origin });
  gltf.getRoot().setDefaultScene(gltf.createScene().addChild(node));
  return new WebIO().writeBinary(gltf);
}
