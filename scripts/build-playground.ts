export async function buildPlayground(_folder: string): Promise<string[]> {
  return [];
}
