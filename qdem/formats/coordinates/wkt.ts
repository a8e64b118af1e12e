// Just enough of well-known text, versions 1 and 2, to find a system's parts, units and code.

export interface WktNode {
  readonly keyword: string;
  /** Its names and numbers, without quotes. */
  readonly values: string[];
  readonly children: WktNode[];
  text: string;
}

const TOKEN = /(\w+)\s*[[(]|([\])])|"((?:[^"]|"")*)"|([^\s,"[\]()]+)/g;
const DEEPEST = 16;

/** The outermost nodes: ArcGIS puts a vertical system after the horizontal one. */
export function parseWkt(text: string): WktNode[] {
  const root: WktNode = { keyword: "", values: [], children: [], text };
  const open = [{ node: root, start: 0 }];
  for (const match of text.matchAll(TOKEN)) {
    const [, keyword, closer, quoted, bare] = match as (string | undefined)[];
    const { node, start } = open[open.length - 1];
    if (keyword) {
      const child = { keyword: keyword.toUpperCase(), values: [], children: [], text: "" };
      node.children.push(child);
      if (open.push({ node: child, start: match.index }) > DEEPEST) return [];
    } else if (closer) {
      if (node === root) return [];
      node.text = text.slice(start, match.index + 1);
      open.pop();
    } else node.values.push(quoted ?? bare ?? "");
  }
  return open.length === 1 ? root.children : [];
}

/** The nearest node with such a keyword, at any depth. */
export function findNode(nodes: readonly WktNode[], keyword: RegExp): WktNode | undefined {
  if (nodes.length === 0) return undefined;
  const below = nodes.flatMap(({ children }) => children);
  return nodes.find((node) => keyword.test(node.keyword)) ?? findNode(below, keyword);
}

export function horizontalNode(nodes: readonly WktNode[]): WktNode | undefined {
  return findNode(nodes, /^(PROJ|GEOG|GEOD|LOCAL_|ENG)CR?S$/);
}

/** WKT 2 wraps a system in one of these to give its datum's shift. A vertical one has its own. */
export function boundNode(nodes: readonly WktNode[]): WktNode | undefined {
  const bound = findNode(nodes, /^BOUNDCRS$/);
  return bound && horizontalNode([bound]) === horizontalNode(nodes) ? bound : undefined;
}

/** The size of a node's own unit, in metres or radians. */
export function unitOf({ children }: WktNode): number {
  const own = children.filter(({ keyword }) => /UNIT$|^AXIS$/.test(keyword));
  return Number(findNode(own, /UNIT$/)?.values[1] ?? NaN);
}

export function epsgCodeOf({ children }: WktNode): string | undefined {
  const isCode = ({ keyword, values }: WktNode): boolean =>
    /^(AUTHORITY|ID)$/.test(keyword) && /^EPSG$/i.test(values[0]);
  return children.find(isCode)?.values[1];
}

export const DEGREES_IN_GRAD = 0.9;

/** Files give a degree to 15 digits or fewer. */
export function roundedDegrees(radians: number): number {
  return Number(((radians * 180) / Math.PI).toPrecision(7));
}
