const given = JSON.parse(process.env.T ?? '{}') as Record<string, number>;
export function T(name: string, value: number): number {
  return given[name] ?? value;
}
export function setT(values: Record<string, number>): void {
  for (const key of Object.keys(given)) delete given[key];
  Object.assign(given, values);
}
