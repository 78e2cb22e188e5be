export function joinScript(
  frame: { start: string; end: string },
  files: [number, string][],
): string;
