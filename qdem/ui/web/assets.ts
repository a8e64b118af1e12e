// The data that the build puts beside the page.

export const SAMPLE_DISK_FILE = "disk.zip";
export const DEMOS_FILE = "demos.json";

export interface Demo {
  readonly name: string;
  readonly title: string;
  readonly about: string;
  /** The recording itself. */
  readonly text: string;
}

export async function fetchAsset(name: string): Promise<Response> {
  const response = await fetch(name);
  if (!response.ok) throw new Error(`${name} is missing from the page's folder`);
  return response;
}
