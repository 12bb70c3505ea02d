import { type ReactElement, useState } from "react";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { Badge } from "../ui/layout.js";
import { SearchBox } from "../ui/search-box.js";
import { Table } from "../ui/table.js";
import { markNames } from "./mark-names.js";
import { isFixed, isNewDepot, MARKS, markedCodes, type Spot, withMark } from "./marks.js";
import type { OptionProps } from "./options.js";
import { text } from "./text.js";
import type { Preview } from "./use-preview.js";

const MOST_ROWS = 100;

interface PlaceListProps extends OptionProps {
  spots: Spot[];
  preview: Preview | undefined;
  onShow?(spot: Spot): void;
}

const plain = (name: string): string => name.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/** All that the map does, for the keyboard. Stops that trips only pass show when they are marked or searched for. */
export function PlaceList({ spots, preview, options, onChange, onShow }: PlaceListProps): ReactElement {
  const { t, format } = useLocale();
  const [search, setSearch] = useState("");
  const marked = new Set(MARKS.flatMap((mark) => markedCodes(options, mark)));
  const newDepots = (options.depots ?? []).filter(isNewDepot).map(({ code }) => code);
  const sought = plain(search);
  const found = spots.filter(({ code, name, tripEndCount }) => {
    if (newDepots.includes(code)) return false;
    return search
      ? code === search || plain(name).includes(sought)
      : tripEndCount !== undefined || marked.has(code);
  });
  const rows = found.filter(({ code }, index) => index < MOST_ROWS || marked.has(code));
  const nameOf = ({ name, code }: Spot): string => name || code;
  return (
    <div className="stack tight place-list" data-option="reliefPoints bases breakPlaces unattendedPlaces">
      <SearchBox label={t(text.findStop)} onSearch={setSearch} />
      {rows.length === 0 ? (
        <p className="muted">{t(search ? words.noMatch : preview ? text.noPlaces : words.loading)}</p>
      ) : (
        <Table
          scroll
          label={t(text.places)}
          rows={rows}
          rowKey={({ code }) => code}
          columns={[
            {
              heading: t(text.place),
              cell: (spot) => (
                <>
                  {onShow && spot.lat !== null ? (
                    <button type="button" className="link quiet" onClick={() => onShow(spot)}>
                      {nameOf(spot)}
                    </button>
                  ) : (
                    nameOf(spot)
                  )}{" "}
                  {spot.suggestedRelief && <Badge tone="info">{t(text.suggested)}</Badge>}
                  {!spot.tripEndCount && <span className="muted small">{spot.code}</span>}
                </>
              ),
            },
            {
              heading: t(text.tripEnds),
              numeric: true,
              cell: ({ tripEndCount }) => (tripEndCount ? format.number(tripEndCount) : ""),
            },
            ...MARKS.map((mark) => ({
              heading: t(markNames[mark].heading),
              cell: (spot: Spot) => {
                const fixed = isFixed(preview, spot, mark);
                return (
                  <input
                    type="checkbox"
                    aria-label={`${t(markNames[mark].name)}: ${nameOf(spot)}`}
                    checked={fixed || markedCodes(options, mark).includes(spot.code)}
                    disabled={fixed}
                    onChange={(event) => onChange(withMark(options, mark, spot.code, event.target.checked))}
                  />
                );
              },
            })),
          ]}
        />
      )}
      {found.length > rows.length && (
        <p className="field-hint">{t(text.moreRows, { count: found.length - rows.length })}</p>
      )}
    </div>
  );
}
