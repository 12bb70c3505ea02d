import type { ReactElement } from "react";
import type { ChartPieceFragment, DutyPiecesFragment } from "../generated/graphql.js";
import { capitalised } from "../locale/format.js";
import { useLocale } from "../locale/locale.js";
import { routesOf, timeAndPlace } from "./rows.js";
import { text } from "./text.js";

export function PieceFacts({ piece }: { piece: ChartPieceFragment }): ReactElement {
  const locale = useLocale();
  const { t } = locale;
  const facts = [
    routesOf(piece, locale),
    piece.relieves && t(text.relieves, { code: piece.relieves.code }),
    piece.relievedBy && t(text.relievedBy, { code: piece.relievedBy.code }),
  ];
  return <>{capitalised(facts.filter(Boolean).join(" · "))}</>;
}

/** A duty from sign-on to sign-off, with who relieves whom. */
export function PieceList({
  duty,
  onPiece,
}: {
  duty: DutyPiecesFragment;
  onPiece?(taskCode: string): void;
}): ReactElement {
  const { t, format } = useLocale();
  return (
    <ol className="list small pieces">
      <li>
        {t(text.signOn)}: <strong>{timeAndPlace(format.clock(duty.signOn), duty.signOnPlace)}</strong>
      </li>
      {duty.pieces.map((piece) => (
        <li key={piece.taskCodes[0]}>
          {onPiece ? (
            <button type="button" className="link" onClick={() => onPiece(piece.taskCodes[0])}>
              {capitalised(piece.name)}
            </button>
          ) : (
            capitalised(piece.name)
          )}
          <div className="muted">
            <PieceFacts piece={piece} />
          </div>
        </li>
      ))}
      <li>
        {t(text.signOff)}: <strong>{timeAndPlace(format.clock(duty.signOff), duty.signOffPlace)}</strong>
      </li>
    </ol>
  );
}
