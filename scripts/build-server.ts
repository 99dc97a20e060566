export async function buildServer(_folder: string): Promise<string[]> {
  return [];
}
