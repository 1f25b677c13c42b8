/**
 * What a curve shows: a variable in an archive. Its id is `A1:Oven.Temp`, or `H1/avg:Oven.Temp` for
 * figures, or `north:A1:Oven.Temp` on a remote. That is unambiguous, because no alias looks like an
 * archive id.
 */

export interface Source {
  id: string;
  archive: string;
  function?: string;
  name: string;
}

export function sourceOf(id: string): Source {
  const [, archive = "", figure, name = id] =
    /^((?:(?![A-Z0-9]{2}:)\w+:)?[^:/]+)(?:\/(\w+))?:(.*)$/s.exec(id) ?? [];
  return { id, archive, function: figure, name };
}

export const idOf = (archive: string, name: string, figure?: string) =>
  `${archive}${figure ? `/${figure}` : ""}:${name}`;
